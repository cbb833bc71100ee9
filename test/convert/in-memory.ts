import { convert } from "../../src/index.js";

/** Converts files held in memory. The first is the input. */
export async function converted(files, to, options = {}) {
  const resolver = (path) => {
    if (!Object.hasOwn(files, path)) throw new Error("there is no such file");
    return files[path];
  };
  const result = await convert(Object.keys(files)[0], { fileName: `main.${to}`, resolver, ...options });
  return Object.fromEntries(result.files.map(({ name, text }) => [name, text]));
}

/** What converting a faulty schema to XSD says first, as "line:column-endLine:endColumn code". */
export async function refusal(name, text) {
  const error = await converted({ [name]: text }, "xsd").catch((thrown) => thrown);
  const [{ file, line, column, endLine, endColumn, code }] = error.diagnostics;
  if (error.name !== "SchemaError" || file !== name) throw error;
  return `${line}:${column}-${endLine}:${endColumn} ${code}`;
}
