// The command line with which a binder makes classes from the folder that `relax-choice --for` wrote.
import { join, sep } from "node:path";
import type { RelaxChoiceResult } from "../../relax/index.js";

export function binderCommand(folder: string, { bindings, catalog, inputs = [], isWsdl }: RelaxChoiceResult): string {
  if (!bindings) {
    const tool = isWsdl ? ["wsdl", ...inputs.map(shellWord)] : ["xsd", ...inputs.map(shellWord), "/classes"];
    return `cd ${shellWord(folder)} && ${tool.join(" ")}`;
  }
  const pathOf = (name: string): string => shellWord(join(folder, name));
  const flags = [...(catalog ? ["-catalog", pathOf(catalog.name)] : []), ...(isWsdl ? ["-wsdl"] : [])];
  return ["xjc -extension -nv -Xinject-code -b", pathOf(bindings.name), ...flags, ...inputs.map(pathOf)].join(" ");
}

/** A path as a POSIX shell takes it, which no program takes for an option. */
function shellWord(path: string): string {
  const word = path.replace(/^[-@]/, `.${sep}$&`);
  const isPlain = /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word.replaceAll(sep, "/"));
  return isPlain ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
