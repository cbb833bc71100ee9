// XSD 1.1, cvc-complex-type.5: where a wildcard checks a child or an attribute whose name the type or one of its bases
// also declares, the item's type must be derived from that "locally declared" one. So two equal wildcards may differ.
import { allowsName } from "../../content/index.js";
import { type Both, both, opposite, SIDES, type Side, wildcardsOf } from "../../pairing/index.js";
import {
  attributeSlot,
  type ElementDeclaration,
  isAbstract,
  isDerivedFrom,
  lineageOf,
  type TypeDefinition,
  usesOf,
  type WildcardLeaf,
} from "../../schema/index.js";
import { nameKey, type QName } from "../../support/qname.js";
import { localAttribute, localElement } from "../../validate/index.js";
import { rowsOf } from "../assertions/alternatives.js";
import type { SchemaView } from "../view/view.js";
import {
  type Difference,
  HARMLESS,
  type PairEdge,
  type Probe,
  type Suspicion,
  suspect,
  type TypeComparison,
} from "./pairs.js";
import { newerSide, versionChange } from "./versions.js";
import { attributeLabel, tag } from "./wording.js";

/** For the children that two wildcards both let in. `edgeFor` leads to the declarations of one of them. */
export function compareLocalTypes(
  compared: TypeComparison,
  leaves: Both<WildcardLeaf>,
  edgeFor: (name: QName) => PairEdge,
): Difference[] {
  const { comparison, types, contents } = compared;
  const { views } = comparison;
  if (leaves.some(({ term }) => term.processContents === "skip")) return [];
  const sources = both((side) => leaves[side].source ?? leaves[side].term.source);
  return localNamesOf(compared).flatMap((name): Difference[] => {
    if (!leaves.every(({ term }) => allowsName(term.constraint, name))) return [];
    const declarations = both((side) => views[side].childIn(types[side], leaves[side].term, name).declaration);
    if (SIDES.every((side) => declarations[side] === views[side].child(leaves[side].term, name).declaration)) return [];
    const [was, is] = declarations;
    const isAlike = was.abstract === is.abstract && comparison.counterpart(was.type, 0) === is.type;
    // The types of two local declarations are compared anyway.
    if (isAlike && !was.source && !is.source && contents.every(({ declared }) => declared.has(nameKey(name))))
      return [];
    const neverTakes = (side: Side): boolean =>
      views[side].canOccur(declarations[side]) && !views[side].through(contents[side], leaves[side], name);
    if (SIDES.some(neverTakes)) return [];
    return [{ ...childChange(compared, name, HARMLESS), sources, covers: () => [edgeFor(name)] }];
  });
}

/**
 * A global element whose declared type conflicts is still allowed if xsi:type or a type alternative gives it one that
 * does not. No edge of the graph stands for such a child.
 * @param isAlike whether the two content models are the same, so that their wildcards take the same children
 */
export function compareRetypedChildren(compared: TypeComparison, isAlike: boolean): Difference[] {
  const { comparison, types, contents } = compared;
  const { views } = comparison;
  const wildcards = contents.map(wildcardsOf);
  if (wildcards.every((each) => each.length === 0)) return [];
  return localNamesOf(compared).flatMap((name): Difference[] => {
    const [was, is] = views.map(({ schema }) => schema.elements.get(nameKey(name)));
    const takers = both((side) =>
      wildcards[side].filter(({ term }) => term.processContents !== "skip" && allowsName(term.constraint, name)),
    );
    const allowed = both((side) => (takers[side].length > 0 ? retypings(views[side], types[side], name) : []));
    if (allowed.every((each) => each.length === 0)) return [];
    const against = both((from): Suspicion | undefined => {
      const local = views[opposite(from)].schema.xsdVersion === "1.1" && localElement(types[opposite(from)], name);
      const isKept = (type: TypeDefinition): boolean => {
        const counterpart = comparison.counterpart(type, from);
        return isAlike && !!was && !!is && (!local || (!!counterpart && isDerivedFrom(counterpart, local.type)));
      };
      const lost = allowed[from].filter((type) => !isKept(type));
      if (lost.length === 0) return undefined;
      const probes = takers[from].flatMap((leaf) => probesWith(compared, from, leaf, name, lost.slice(0, 3)));
      return { probes, reason: `xsi:type or a type alternative may let a wildcard take ${tag(name)}` };
    });
    // What is kept still depends on the two global declarations.
    const costs = both((side) => (allowed[side].length > 0 ? 1 : Infinity));
    const covers = (): PairEdge[] =>
      was && is ? [{ to: comparison.elements([was, is]), costs, label: "", siblings: () => undefined }] : [];
    return [{ ...childChange(compared, name, against), covers }];
  });
}

/** The types that a global element can have under a wildcard of `parent`, where its declared type is not among them. */
function retypings(view: SchemaView, parent: TypeDefinition, name: QName): TypeDefinition[] {
  const global = view.schema.elements.get(nameKey(name));
  const local = view.schema.xsdVersion === "1.1" ? localElement(parent, name) : undefined;
  if (!global || global.abstract || !local || isDerivedFrom(global.type, local.type)) return [];
  const types = new Set(rowsOf(global).flatMap(({ declaration }) => view.typesFor(declaration)));
  return [...types].filter((type) => !isAbstract(type) && isDerivedFrom(type, local.type));
}

/** Contents in which a child of this name, and of each of these types, stands in the wildcard's place. */
function probesWith(
  { comparison, contents }: TypeComparison,
  from: Side,
  leaf: WildcardLeaf,
  name: QName,
  types: readonly TypeDefinition[],
): Probe[] {
  const view = comparison.views[from];
  const declaration: ElementDeclaration | undefined = view.schema.elements.get(nameKey(name));
  const content = view.through(contents[from], leaf);
  if (!content || !declaration) return [];
  const children = content.children.map((child, i) => (i === content.at ? { name, declaration } : child));
  return types.map((type) => ({ children, childType: { at: content.at, type } }));
}

/** For the attributes that a restriction leaves to its wildcard, though a base type declares them. */
export function compareLocalAttributes(compared: TypeComparison): Difference[] {
  const { comparison, types, sources } = compared;
  const schemas = comparison.views.map(({ schema }) => schema);
  const names = SIDES.flatMap((side) => (schemas[side].xsdVersion === "1.1" ? attributesLeftOut(types[side]) : []));
  return distinct(names).flatMap((name): Difference[] => {
    const slots = both((side) => attributeSlot(schemas[side], types[side], name));
    const conflicts = both((side) => {
      const slot = slots[side];
      const local = schemas[side].xsdVersion === "1.1" ? localAttribute(types[side], name) : undefined;
      return !!local && !!slot?.declaration && !slot.use && !isDerivedFrom(slot.type, local.type);
    });
    if (conflicts[0] === conflicts[1] || !slots[0] || !slots[1]) return [];
    const against = both((from) => (conflicts[from] ? undefined : suspect({ value: { attribute: name } })));
    const newer = newerSide(comparison);
    if (newer !== undefined) return [versionChange(newer, against)];
    const subject = attributeLabel(name);
    const id = conflicts[1] ? "attribute-removed" : "attribute-added";
    return [{ id, key: [...types, subject], subject, label: `/${subject}`, sources, against }];
  });
}

/** The attributes that the bases of a type declare, and the type does not. */
function attributesLeftOut(type: TypeDefinition): QName[] {
  const names: QName[] = [];
  if (type.kind !== "complex" || !type.attributeWildcard) return names;
  for (const base of lineageOf(type.base))
    for (const [key, { declaration }] of usesOf(base)) if (!usesOf(type).has(key)) names.push(declaration.name);
  return names;
}

function localNamesOf({ comparison, types }: TypeComparison): QName[] {
  return distinct(SIDES.flatMap((side) => comparison.views[side].localNames(types[side])));
}

function distinct(names: readonly QName[]): QName[] {
  return [...new Map(names.map((name) => [nameKey(name), name])).values()];
}

function childChange(
  { comparison, types, sources }: TypeComparison,
  name: QName,
  against: Difference["against"],
): Difference {
  const newer = newerSide(comparison);
  if (newer !== undefined) return versionChange(newer, against);
  return {
    id: "content-changed",
    key: [...types, nameKey(name)],
    subject: "",
    detail: `${tag(name)} must have another type where it falls to the wildcard`,
    label: `/${name.local}`,
    sources,
    against,
    tentative: true,
  };
}
