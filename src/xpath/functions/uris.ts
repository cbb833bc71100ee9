// Functions on URIs (F&O §7.4.10 to §7.4.12, and §8), and those that would fetch one (§15.5).
import { isAnyUri } from "../../datatypes/any-uri.js";
import { quote } from "../../support/diagnostic.js";
import { fail } from "../errors.js";
import { FALSE, uriItem } from "../values/items.js";
import { define, defineInContext, type FunctionDefinition } from "./definition.js";
import { MAYBE_STRING, optional, STRING, TEXT } from "./parameters.js";
import { newString } from "./strings.js";
import { resolveReference, splitUri } from "./uri-references.js";

const UTF_8 = new TextEncoder();
const ESCAPE_STEPS = 10;

/** @param unsafe matches the runs of characters that are written as %XX */
function escaper(name: string, unsafe: RegExp): FunctionDefinition {
  const percentEncoded = (characters: string) =>
    Array.from(UTF_8.encode(characters), (byte) => `%${byte.toString(16).padStart(2, "0")}`)
      .join("")
      .toUpperCase();
  return define(name, [TEXT], (run, text) => {
    // Each character may become an escape of its own.
    run.holdItems(text.length);
    run.spend(text.length * ESCAPE_STEPS);
    return newString(run, text.replace(unsafe, percentEncoded));
  });
}

function resolveUri(reference: string, base: string | undefined): string {
  if (!isAnyUri(reference)) fail("FORG0002", `${quote(reference)} is not a valid URI`);
  if (splitUri(reference).scheme) return reference;
  if (base === undefined) fail("FONS0005", "there is no base URI");
  const { scheme, authority, path, fragment } = splitUri(base);
  const isHierarchical = authority !== "" || path.startsWith("/");
  if (!isAnyUri(base) || !scheme || !isHierarchical || fragment)
    fail("FORG0002", `${quote(base)} cannot be a base URI`);
  return resolveReference(reference, base);
}

function notAvailable(what: string): never {
  return fail("FODC0002", `${what} is not available: an expression reads only the document at hand`);
}

export const URI_FUNCTIONS: readonly FunctionDefinition[] = [
  escaper("encode-for-uri", /[^\w.~-]+/g),
  escaper("iri-to-uri", /(?:[^!-~]|[<>"{}|\\^`])+/g),
  escaper("escape-html-uri", /[^ -~]+/g),
  defineInContext(
    "resolve-uri",
    [MAYBE_STRING, optional(STRING)],
    ({ baseUri }) =>
      (_run, reference, base) =>
        reference === undefined ? undefined : uriItem(resolveUri(reference, base ?? baseUri)),
  ),
  defineInContext("static-base-uri", [], ({ baseUri }) => {
    const item = baseUri === undefined ? undefined : uriItem(baseUri);
    return () => item;
  }),
  define("doc", [MAYBE_STRING], (_run, uri) =>
    uri === undefined ? undefined : notAvailable(`the document ${quote(uri)}`),
  ),
  define("doc-available", [MAYBE_STRING], () => FALSE),
  // XSD 1.1 Part 1 §3.13.4.2 makes the default collection empty.
  define("collection", [optional(MAYBE_STRING)], (_run, uri) =>
    uri === undefined ? undefined : notAvailable(`the collection ${quote(uri)}`),
  ),
];
