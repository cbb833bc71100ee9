// The checks of arguments that several of the library's functions share.
import { isSchema } from "../schema/index.js";
import {
  type ArgumentCheck,
  arrayOf,
  BOOLEAN,
  expecting,
  FUNCTION,
  numberFrom,
  OBJECT,
  oneOf,
  oneOrMore,
  optionsOf,
  STRING,
} from "../support/arguments.js";
import { DEFAULT_LIMITS } from "../support/limits.js";
import { isSource } from "../support/source.js";

const isPathOrSource = (value: unknown): boolean => typeof value === "string" || isSource(value);
const isBlocking = (value: unknown): boolean => isSource(value) && !("stream" in value);

export const SCHEMA = expecting("a schema", isSchema, "get one with `await loadSchema(path)`");
export const SOURCE = expecting("{ path }, { text }, { bytes } or { stream }", isSource);
export const INPUT = expecting("a path, or { path }, { text }, { bytes } or { stream }", isPathOrSource);
export const BLOCKING_INPUT = expecting(
  "a path, or { path }, { text } or { bytes }",
  (value) => typeof value === "string" || isBlocking(value),
  "only loadSchema takes a stream",
);
export const BLOCKING_DOCUMENT = expecting(
  "a string, bytes, or { path }, { text } or { bytes }",
  (value) => typeof value === "string" || ArrayBuffer.isView(value) || isBlocking(value),
  "only validate takes a stream",
);
export const SCHEMA_OR_INPUTS: ArgumentCheck = (value, name) => isSchema(value) || oneOrMore(INPUT)(value, name);
export const STRINGS = arrayOf(STRING);

export const limits = optionsOf(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((limit) => [limit, numberFrom(0)])));
export const signal = expecting(
  "an AbortSignal",
  (value) => typeof (value as AbortSignal).throwIfAborted === "function",
);

export const loadExternal = expecting("true, false or a function", (value) =>
  ["boolean", "function"].includes(typeof value),
);

export const namespaces: ArgumentCheck = (value, name) => {
  OBJECT(value, name);
  for (const [old, next] of Object.entries(value as object)) STRING(next, `${name}[${JSON.stringify(old)}]`);
};

export const READING = { limits, loadExternal, signal };
export const XSD_VERSION = oneOf(["1.0", "1.1", "auto"]);
export const LOADING = {
  ...READING,
  catalogs: STRINGS,
  resolver: FUNCTION,
  lenient: BOOLEAN,
  xsdVersion: XSD_VERSION,
  onWarning: FUNCTION,
};
export const DOCUMENT_FORM = { xinclude: BOOLEAN, fragments: BOOLEAN };
