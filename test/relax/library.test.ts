// `relaxChoice` as an application calls it: with no disk, and with a signal.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { relaxChoice } from "../../src/index.js";
import { bundle } from "../helpers/bundle.js";
import { schemaOf, type } from "./schemas.js";

const MAIN = schemaOf('<xs:include schemaLocation="parts/lines.xsd"/>');
const LINES = schemaOf(type("Lines", "(A | B)+"));

test("the browser entry relaxes files that a resolver gives from memory", () => {
  const program = bundle(`
    import { relaxChoice } from "./src/browser.js";
    const texts = new Map([["parts/lines.xsd", ${JSON.stringify(LINES)}]]);
    const main = { text: ${JSON.stringify(MAIN)}, name: "order.xsd" };
    const { files, report } = await relaxChoice(main, { resolver: (path) => texts.get(path) });
    console.log(JSON.stringify([files.map(({ name, changed }) => [name, changed]), report.places[0].after]));`);
  const [files, after] = JSON.parse(execFileSync(process.execPath, [program], { encoding: "utf8" }));
  expect(Object.fromEntries(files)).toEqual({ "order.xsd": false, "parts/lines.xsd": true });
  expect(after).toBe("A*, B*");
});

test("a signal that is aborted after the schema has loaded stops the call", async () => {
  const controller = new AbortController();
  const reason = new Error("no longer needed");
  // The warning about the missing include comes at the very end of loading.
  const options = { signal: controller.signal, onWarning: () => controller.abort(reason) };
  const text = schemaOf(`<xs:include schemaLocation="no-such-file.xsd"/>${type("T", "(A | B)+")}`);
  await expect(relaxChoice({ text }, options)).rejects.toBe(reason);
});
