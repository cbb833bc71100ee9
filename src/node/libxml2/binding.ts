// Loads libxmljs2, an optional package, and describes the little of it that we use.
import { createRequire } from "node:module";
import { errorCode, UsageError } from "../../support/errors.js";

export interface Libxml2Error {
  readonly code: number;
  /** 1 is a warning. */
  readonly level: number;
  readonly message: string;
  readonly line: number;
}

export interface Libxml2Document {
  readonly validationErrors: readonly Libxml2Error[];
  /** Compiles the schema anew on each call, and throws where it does not compile. */
  validate(schema: Libxml2Document): boolean;
}

export type Parse = (text: string, baseUrl?: string) => Libxml2Document;

/** Throws UsageError where the optional package is not there. */
export function loadLibxml2(): Parse {
  try {
    const { parseXml } = createRequire(import.meta.url)("libxmljs2");
    return (text, baseUrl) => parseXml(text, { baseUrl, nonet: true, huge: true, big_lines: true });
  } catch (error) {
    const absent = errorCode(error) === "MODULE_NOT_FOUND" && String(error).includes("'libxmljs2'");
    const state = absent ? "is not installed" : "is installed, but its native part does not load";
    const remedy = absent ? "npm install libxmljs2@0.35" : "npm rebuild libxmljs2";
    const hint = `run \`${remedy}\` where xmlkit is installed (with -g if that is global), or leave out --engine`;
    throw new UsageError(`--engine libxml2 needs the package libxmljs2, which ${state}`, hint);
  }
}
