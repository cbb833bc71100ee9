// What `diff` must mind where a schema was converted from a DTD or RELAX NG. The comparison sees only the conversion.
//
// That every old document fits the new XSD proves nothing for an element whose XSD accepts more than its grammar does.
// So such an element must be written alike in both grammars, or else the verdict is unknown.
import { type Conversion, conversionOf, grammarOf } from "../load/exact-grammar.js";
import { type Both, both, opposite, placed, SIDES, type Side } from "../pairing/index.js";
import { atomsOf, type ElementPattern, type Simplified, subpatternsOf } from "../relaxng/simplified/model.js";
import type { Schema } from "../schema/index.js";
import { type Diagnostic, placeOf, type SourceRange } from "../support/diagnostic.js";
import { memoized, remember } from "../support/memo.js";
import { nameKey, withoutPrefix } from "../support/qname.js";
import type { PendingChange } from "./changes.js";
import { type NameMove, shapesOf } from "./grammar-shapes.js";
import { DIRECTIONS } from "./report.js";
import { ruleFor } from "./rules.js";

/** The `nameKey`s of the elements that a RELAX NG schema starts with. Its conversion has more global elements. */
export function startsOf(schema: Schema, move: (namespace: string) => string): ReadonlySet<string> | undefined {
  const conversion = conversionOf(schema);
  if (!conversion?.source.start || conversion.fromDtd) return undefined;
  if (conversion.source.roots.some(({ wildcard }) => wildcard)) return undefined;
  const names = conversion.source.roots.flatMap((root) => root.names);
  return new Set(names.map(({ namespace, local }) => nameKey({ namespace: move(namespace), local })));
}

/** Why the documents of the side `from` may be refused by the other, though the conversions do not show it. */
interface Doubt {
  readonly element: string;
  readonly from: Side;
  readonly side: Side;
  readonly at: SourceRange;
  readonly reason: string;
}

/** One change for each element that the comparison of the conversions cannot vouch for. */
export function uncomparedChanges(schemas: Both<Schema>, move: NameMove): PendingChange[] {
  const doubts = [
    ...inexactElements(
      both((side) => conversionOf(schemas[side])),
      move,
    ),
    ...lostDeclarations(schemas),
  ];
  const byElement = new Map<string, PendingChange>();
  for (const { element, from, side, at, reason } of doubts) {
    const id = "grammar-not-compared";
    const change = remember(
      byElement,
      element,
      (): PendingChange => ({
        id,
        message: ruleFor(id).says(`<${element}>`, ""),
        places: [`element:${element}`],
        sources: [undefined, undefined],
        model: [],
      }),
    );
    const locations = placed(side, at, change.locations?.[opposite(side)]);
    byElement.set(element, { ...change, locations, unknown: { [DIRECTIONS[from]]: reason, ...change.unknown } });
  }
  return [...byElement.values()];
}

function* inexactElements(conversions: Both<Conversion | undefined>, move: NameMove): Generator<Doubt> {
  if (!conversions.some((conversion) => conversion?.warnings.length)) return;
  const [old, next] = conversions;
  const shapes = old && next && shapesOf([old.source, next.source], move);
  for (const side of SIDES) {
    const conversion = conversions[side];
    if (!conversion) continue;
    const others = conversions[opposite(side)]?.source.elements;
    const otherShapes = new Set(others?.map((element) => shapes?.get(element)));
    const otherNames = new Set(others?.flatMap(({ names }) => names.map(({ local }) => local)));
    // A narrowed element has documents that the comparison never saw. A loosened one refuses more than it seems to.
    for (const [code, from] of [
      ["convert-narrowed", side],
      ["convert-loosened", opposite(side)],
    ] as const) {
      const warningFor = warningFinder(conversion, code);
      for (const element of conversion.source.elements) {
        const warning = warningFor(element);
        if (!warning || otherShapes.has(shapes?.get(element))) continue;
        const { names, wildcard, at } = element;
        // No document of the other side has an element that only this side knows.
        if (from !== side && others && !wildcard && !names.some(({ local }) => otherNames.has(local))) continue;
        const reason = `it was compared as XSD, where ${placeOf(warning)} is not exact: ${warning.message}`;
        yield { element: names[0]?.local ?? "*", from, side, at, reason };
      }
    }
  }
}

/** Finds a warning of one code that points into an element, without looking into the element's children. */
function warningFinder(
  { source, warnings }: Conversion,
  code: string,
): (element: ElementPattern) => Diagnostic | undefined {
  const byPlace = new Map(warnings.filter((warning) => warning.code === code).map((each) => [placeOf(each), each]));
  if (byPlace.size === 0) return () => undefined;
  const own = ({ at }: { readonly at: SourceRange }) => byPlace.get(placeOf(at));
  // Where one attribute cannot stay an ID, none does, and the warning stands at that one alone.
  const attributes = source.elements.flatMap(({ content }) => atomsOf(content));
  const lostIds = attributes.find((each) => each.kind === "attribute" && own(each) && atomsOf(each.content).some(isId));
  const inside: (pattern: Simplified) => Diagnostic | undefined = memoized((pattern: Simplified) => {
    if (pattern.kind === "element") return pattern.wildcard && own(pattern);
    let found = own(pattern) ?? (pattern.kind === "ref" ? own(pattern.definition) : undefined);
    if (lostIds && isId(pattern)) found ??= own(lostIds);
    for (const part of "content" in pattern ? [pattern.content] : subpatternsOf(pattern)) found ??= inside(part);
    return found;
  });
  return (element) => own(element) ?? inside(element.content);
}

function isId(pattern: Simplified): boolean {
  return pattern.kind === "data" && /^ID(REFS?)?$/.test(pattern.type);
}

/** To a DTD, `xmlns:a` is an attribute that must be declared. XSD sees neither those attributes nor prefixes. */
function* lostDeclarations(schemas: Both<Schema>): Generator<Doubt> {
  const [old, next] = schemas.map(grammarOf);
  if (old?.language !== "dtd" || next?.language !== "dtd") return;
  const types = [old.type, next.type];
  for (const side of SIDES) {
    const other = types[opposite(side)];
    const spellings = new Map([...other.elements.keys()].map((name) => [withoutPrefix(name), name]));
    for (const [element, list] of types[side].attributes) {
      const counterpart = other.elements.has(element) ? element : spellings.get(withoutPrefix(element));
      for (const { name, presence, at } of counterpart === undefined ? [] : list.values()) {
        if (!/^xmlns(:|$)/.test(name)) continue;
        const known = other.attributes.get(counterpart ?? "")?.get(name);
        const doubt = { element: withoutPrefix(element), side, at };
        if (!known) yield { ...doubt, from: side, reason: `only one DTD allows ${name}, which XSD cannot see` };
        if (presence !== "required" || known?.presence === "required") continue;
        yield { ...doubt, from: opposite(side), reason: `only one DTD requires ${name}, which XSD cannot see` };
      }
    }
  }
}
