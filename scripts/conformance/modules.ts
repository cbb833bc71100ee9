// Runs an instance case through the module that `generate` writes for its schema.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { transformSync } from "esbuild";
import { generate, type Schema } from "xmlkit";
import * as runtime from "xmlkit/runtime";
import * as xpath from "xmlkit/runtime/xpath";
import type { Verdict } from "./xsd-cases.js";

export type GeneratedModule = runtime.Bindings<unknown>;

/** Generates a module and runs it in memory. The types are stripped, not checked. */
export function loadModule(schema: Schema): GeneratedModule {
  const module = { exports: {} };
  const { code } = transformSync(generate(schema), { loader: "ts", format: "cjs" });
  new Function("module", "require", code)(module, (name: string) => (name === "xmlkit/runtime" ? runtime : xpath));
  return module.exports as GeneratedModule;
}

/**
 * How the module differs from the validator on a document, or undefined if they agree. A valid document must also
 * give the same value after `serialize` and a second `parse`.
 */
export function findDisagreement(
  { parse, serialize }: GeneratedModule,
  path: string,
  verdict: Verdict,
): string | undefined {
  let root: unknown;
  try {
    root = parse(readFileSync(path));
  } catch (error) {
    if (!(error instanceof runtime.ParseError)) throw error;
    return verdict === "invalid" ? undefined : `parse refuses a valid document: ${error.message}`;
  }
  if (verdict === "invalid") return "parse accepts an invalid document";
  return isDeepStrictEqual(parse(serialize(root)), root)
    ? undefined
    : "the value changes when it is written and read again";
}
