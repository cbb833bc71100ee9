import type { Location } from "../../support/diagnostic.js";
import { nameKey } from "../../support/qname.js";
import { atomsOf, type Element, type FlatGrammar, memoized } from "./model.js";
import { contains } from "./name-classes.js";
import { idTypeOf } from "./traits.js";

/** DTD Compatibility §4: an attribute that is an ID or a reference on one element, but not on another of that name. */
export function findIdConflict({ elements }: FlatGrammar): Location | undefined {
  const attributesOf = memoized(({ content }: Element) => atomsOf(content).filter((atom) => atom.kind === "attribute"));
  const wild = elements.filter(({ wildcard }) => wildcard);
  const byName = new Map<string, Element[]>();
  for (const element of elements)
    for (const key of element.names.map(nameKey)) byName.get(key)?.push(element) ?? byName.set(key, [element]);
  for (const namesakes of byName.values()) {
    const rivals = [...namesakes, ...wild.filter((element) => contains(element, namesakes[0].names[0]))];
    const attributes = [...new Set(rivals.flatMap(attributesOf))];
    const identifying = new Map(
      attributes.filter(({ content }) => idTypeOf(content)).map((found) => [nameKey(found.names[0]), found]),
    );
    for (const { names, content, at } of identifying.values()) {
      if (attributes.some((other) => contains(other, names[0]) && idTypeOf(other.content) !== idTypeOf(content)))
        return at;
    }
  }
  return undefined;
}
