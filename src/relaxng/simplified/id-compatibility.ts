// DTD Compatibility §4: whether a grammar uses ID, IDREF and IDREFS as a DTD could. Then the names of an element and
// of its attribute are enough to tell whether the attribute is an ID.
import { type Diagnostic, errorAt, placeOf, type SourceRange } from "../../support/diagnostic.js";
import { append, memoized } from "../../support/memo.js";
import { nameKey } from "../../support/qname.js";
import {
  type AttributePattern,
  atomsOf,
  type ElementPattern,
  resolved,
  type Simplified,
  type SimplifiedGrammar,
  type SpelledName,
  subpatternsOf,
} from "./model.js";
import { matchesName, spellingOf } from "./name-classes.js";
import { idTypeOf } from "./traits.js";

/** An attribute that has an ID-type on one element, and another or none on an element of the same name. */
interface IdConflict {
  readonly element: SpelledName;
  readonly identifying: AttributePattern;
  readonly other: AttributePattern;
}

const attributesOf = memoized(({ content }: ElementPattern) =>
  atomsOf(content).filter((atom) => atom.kind === "attribute"),
);

/** The attributes of an element that are IDs or refer to them. */
export function identifyingAttributes(element: ElementPattern): AttributePattern[] {
  return attributesOf(element).filter(({ content, names }) => names.length > 0 && idTypeOf(content));
}

/** The place of the first attribute whose ID-type another contradicts, if there is one. */
export function findIdConflict({ elements }: SimplifiedGrammar): SourceRange | undefined {
  return firstConflict(elements)?.identifying.at;
}

/** The first way in which these elements are not compatible with the ID checks, if there is one. */
export function idIncompatibility(elements: readonly ElementPattern[]): Diagnostic | undefined {
  const error = (at: SourceRange, message: string): Diagnostic =>
    errorAt(at, "rng-id-type", `${message} (DTD Compatibility §4)`);
  const stray = firstMisplacedId(elements);
  if (stray) return error(stray.at, `the type ${idTypeOf(stray)} must be the whole value of an attribute`);
  for (const element of elements) {
    for (const { content, names, wildcard, at } of attributesOf(element)) {
      const type = idTypeOf(content);
      if (type && (wildcard || names.length > 1)) return error(at, `an attribute of type ${type} must have one name`);
      if (type && element.wildcard)
        return error(at, `an attribute of type ${type} cannot be on an element with a wildcard for its name`);
    }
  }
  const conflict = firstConflict(elements);
  if (!conflict) return undefined;
  const { element, identifying, other } = conflict;
  const subject = `the attribute ${spellingOf(identifying.names[0])} of <${spellingOf(element)}>`;
  return error(
    other.at,
    `${subject} is an ${idTypeOf(identifying.content)} at ${placeOf(identifying.at)}, but not here`,
  );
}

/** A data or value pattern that has an ID-type, and whose parent is no attribute. */
function firstMisplacedId(elements: readonly ElementPattern[]): Simplified | undefined {
  const patterns = new Set(elements.map(({ content }) => content));
  for (const pattern of patterns) {
    if (pattern.kind !== "ref" && idTypeOf(pattern)) return pattern;
    const isWholeValue = pattern.kind === "attribute" && idTypeOf(pattern.content) !== undefined;
    const outer = isWholeValue ? resolved(pattern.content) : pattern;
    if (outer.kind === "attribute" || outer.kind === "list") patterns.add(outer.content);
    else if (outer.kind === "data" && outer.except) patterns.add(outer.except);
    else for (const part of subpatternsOf(outer)) patterns.add(part);
  }
  return undefined;
}

function firstConflict(elements: readonly ElementPattern[]): IdConflict | undefined {
  const wild = elements.filter(({ wildcard }) => wildcard);
  const byName = new Map<string, ElementPattern[]>();
  for (const element of elements) for (const key of element.names.map(nameKey)) append(byName, key, element);
  for (const [key, sameNamed] of byName) {
    const element = sameNamed[0].names.find((name) => nameKey(name) === key) as SpelledName;
    const competitors = [...sameNamed, ...wild.filter((competitor) => matchesName(competitor, element))];
    const byAttribute = new Map(
      competitors.flatMap(identifyingAttributes).map((found) => [nameKey(found.names[0]), found]),
    );
    const attributes = byAttribute.size > 0 ? [...new Set(competitors.flatMap(attributesOf))] : [];
    for (const identifying of byAttribute.values()) {
      const [name] = identifying.names;
      const type = idTypeOf(identifying.content);
      const other = attributes.find((rival) => matchesName(rival, name) && idTypeOf(rival.content) !== type);
      if (other) return { element, identifying, other };
    }
  }
  return undefined;
}
