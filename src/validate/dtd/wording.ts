// Words the errors about names that a DTD does not declare.
import type { DocumentType } from "../../dtd/declared/index.js";
import { nearest } from "../../support/suggest.js";
import type { OpenElement } from "../open-elements.js";
import type { Violation } from "../reporter.js";
import { firstOf } from "../wording.js";

const localPart = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The name that was most likely meant: the same with another prefix, or else a near spelling. */
export function likelyName(written: string, declared: Iterable<string>): string | undefined {
  const candidates = firstOf(declared);
  const local = localPart(written);
  return candidates.find((name) => name !== written && localPart(name) === local) ?? nearest(written, candidates);
}

/** §3, Element Valid. `guess` is the declared name that was most likely meant. */
export function undeclaredElement(
  { written, depth }: OpenElement,
  guess: string | undefined,
  { elements }: DocumentType,
): Violation {
  const isPrefix = guess !== undefined && localPart(guess) === localPart(written);
  return {
    code: depth === 1 ? "cvc-elt.1.a" : "cvc-complex-type.2.4.c",
    message: `${depth === 1 ? "the root " : ""}<${written}> is not declared in the DTD`,
    hint: guess && (isPrefix ? `write it as <${guess}>: a DTD matches prefixes too` : `did you mean <${guess}>?`),
    source: guess === undefined ? undefined : elements.get(guess)?.at,
  };
}
