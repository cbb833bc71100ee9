// DTD Compatibility §4: an attribute that is an ID or IDREF on one element must be so on every element of that name.
import type { SourceRange } from "../../support/diagnostic.js";
import { append, memoized } from "../../support/memo.js";
import { nameKey } from "../../support/qname.js";
import { atomsOf, type ElementPattern, type SimplifiedGrammar } from "./model.js";
import { matchesName } from "./name-classes.js";
import { idTypeOf } from "./traits.js";

/** The place of the first attribute that breaks the rule, if any does. */
export function findIdConflict({ elements }: SimplifiedGrammar): SourceRange | undefined {
  const attributesOf = memoized(({ content }: ElementPattern) =>
    atomsOf(content).filter((atom) => atom.kind === "attribute"),
  );
  const wild = elements.filter(({ wildcard }) => wildcard);
  const byName = new Map<string, ElementPattern[]>();
  for (const element of elements) for (const key of element.names.map(nameKey)) append(byName, key, element);
  for (const sameNamed of byName.values()) {
    const competitors = [...sameNamed, ...wild.filter((element) => matchesName(element, sameNamed[0].names[0]))];
    const attributes = [...new Set(competitors.flatMap(attributesOf))];
    const identifying = new Map(
      attributes.filter(({ content }) => idTypeOf(content)).map((found) => [nameKey(found.names[0]), found]),
    );
    for (const { names, content, at } of identifying.values()) {
      if (attributes.some((other) => matchesName(other, names[0]) && idTypeOf(other.content) !== idTypeOf(content)))
        return at;
    }
  }
  return undefined;
}
