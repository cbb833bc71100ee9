// Words the errors about names that a DTD does not declare.
import type { DocumentType } from "../../dtd/declared/index.js";
import { withoutPrefix } from "../../support/qname.js";
import type { OpenElement } from "../open-elements.js";
import type { Violation } from "../reporter.js";
import { firstOf, likelyMeant } from "../wording.js";

/** The name that was most likely meant: the same with another prefix, or else a near spelling. */
export function likelyName(written: string, declared: Iterable<string>): string | undefined {
  const candidates = firstOf(declared).map((local) => ({ name: { namespace: "", local } }));
  return likelyMeant({ namespace: "", local: written }, candidates)?.name.local;
}

/** §3, Element Valid. `guess` is the declared name that was most likely meant. */
export function undeclaredElement(
  { written, depth }: OpenElement,
  guess: string | undefined,
  { elements }: DocumentType,
): Violation {
  const isPrefix = guess !== undefined && withoutPrefix(guess) === withoutPrefix(written);
  return {
    code: depth === 1 ? "cvc-elt.1.a" : "cvc-complex-type.2.4.c",
    message: `${depth === 1 ? "the root " : ""}<${written}> is not declared in the DTD`,
    hint: guess && (isPrefix ? `write it as <${guess}>: a DTD matches prefixes too` : `did you mean <${guess}>?`),
    source: guess === undefined ? undefined : elements.get(guess)?.at,
  };
}
