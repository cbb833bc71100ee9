// Compares two types by their attributes, their children and their text (Part 1 §3.4.4).
import { isEmptiable } from "../../content/index.js";
import { builtin, deriveRestriction, type SimpleType } from "../../datatypes/index.js";
import { type Both, both, opposite, SIDES, type Side } from "../../pairing/index.js";
import {
  ANY_TYPE,
  type ContentType,
  type ElementDeclaration,
  isBuiltin,
  openLeafOf,
  simpleContentOf,
  type TypeDefinition,
  typeLabel,
  type ValueSlot,
} from "../../schema/index.js";
import { lazy } from "../../support/memo.js";
import { compareAssertions } from "../assertions/assertions.js";
import { comparableContents } from "../assertions/counts.js";
import { compareInheritance } from "../assertions/inheritance.js";
import { compareAttributes } from "./attributes.js";
import { compareChildren } from "./children.js";
import {
  type ComponentPair,
  type Difference,
  HARMLESS,
  joined,
  noFindings,
  type PairFindings,
  type SchemaComparison,
  type Suspicion,
  suspect,
  type TypeComparison,
} from "./pairs.js";
import { compareValues, NO_TEXT, suspectValues } from "./values.js";
import { compareIdRules } from "./versions.js";
import { compareDocumentation, describeTypeChange, tag } from "./wording.js";

type ContentKind = ContentType["variety"];

const KIND_NAMES: Readonly<Record<ContentKind, string>> = {
  empty: "empty",
  "element-only": "elements",
  mixed: "elements mixed with text",
  simple: "a simple value",
};

/** For each kind of content, the texts that an element without children may hold. */
const TEXTS: Readonly<Record<Exclude<ContentKind, "simple">, () => SimpleType>> = {
  empty: NO_TEXT,
  "element-only": lazy(() => deriveRestriction(builtin("token"), [{ name: "length", value: "0" }])),
  mixed: () => builtin("string"),
};

interface ComparedTypes extends TypeComparison {
  /** The declarations, where their default or fixed values count. */
  readonly owners: Both<ElementDeclaration> | undefined;
  readonly kinds: Both<ContentKind>;
  /** What the text may be. */
  readonly slots: Both<ValueSlot>;
}

export function compareTypes(
  comparison: SchemaComparison,
  types: Both<TypeDefinition>,
  owners?: Both<ElementDeclaration>,
): PairFindings {
  const sources = both((side) => types[side].source ?? owners?.[side].source);
  // Mixed content with a fixed value can hold nothing but that text.
  const kinds = both((side): ContentKind => {
    const type = types[side];
    return type.kind === "simple" || owners?.[side].valueConstraint?.variety === "fixed"
      ? "simple"
      : type.content.variety;
  });
  const slots = both((side): ValueSlot => {
    const kind = kinds[side];
    const type = simpleContentOf(types[side]) ?? TEXTS[kind === "simple" ? "mixed" : kind]();
    return { type, constraint: owners?.[side].valueConstraint };
  });
  const contents = comparableContents(types);
  const compared: ComparedTypes = { comparison, types, contents, sources, found: noFindings(), owners, kinds, slots };
  if (!owners || (types[0] === ANY_TYPE) === (types[1] === ANY_TYPE)) return compareParts(compared);

  // Every part of a type differs from anyType, so the parts are reported together as one change.
  const to: ComponentPair = { kind: "type", types, findings: lazy(() => compareParts(compared)) };
  const difference: Difference = {
    id: "type-changed",
    key: owners,
    subject: tag(owners[1].name),
    detail: describeTypeChange(types),
    sources: both((side) => owners[side].source),
    against: HARMLESS,
    covers: () => [{ to, costs: [0, 0], label: "" }],
    about: owners,
  };
  return { ...noFindings(), differences: [difference] };
}

function compareParts(compared: ComparedTypes): PairFindings {
  const { comparison, types, owners, kinds, slots, sources, found } = compared;
  const { differences } = found;
  const label = types[1].name && !isBuiltin(types[1]) ? `type ${typeLabel(types[1])}` : typeLabel(types[1]);
  if (!owners || types[0].name?.local === types[1].name?.local) differences.push(...compareDocumentation(types, label));
  compareAttributes(compared);
  differences.push(
    ...compareAssertions(compared, owners),
    ...compareInheritance(compared),
    ...compareIdRules(compared),
  );
  if (kinds[0] === "simple" && kinds[1] === "simple") {
    const owner = {
      subject: owners ? tag(owners[1].name) : label,
      holders: owners ?? types,
      sources: owners ? both((side) => owners[side].source) : sources,
    };
    differences.push(...compareValues({ comparison, slots }, owner));
    return found;
  }
  const before = differences.length;
  const hasSimpleSide = kinds.includes("simple");
  if (!hasSimpleSide) compareChildren(compared);
  if (kinds[0] === kinds[1]) return found;
  const against = both((from) => (hasSimpleSide ? suspectOtherKind(compared, from) : suspectText(kinds, from)));
  // A type that lost its last child no longer takes white space either, which is not worth a change of its own.
  const isKnownToBreak = (from: Side): boolean => differences.slice(before).some((each) => each.against[from]);
  if (!hasSimpleSide && !kinds.includes("mixed") && SIDES.every((from) => !against[from] || isKnownToBreak(from)))
    return found;
  const detail = `from ${KIND_NAMES[kinds[0]]} to ${KIND_NAMES[kinds[1]]}`;
  differences.push({
    id: "content-kind-changed",
    key: sources,
    subject: label,
    detail,
    sources,
    against,
    about: [...types, ...(owners ?? [])],
  });
  return found;
}

/** Between two kinds that are not simple: mixed content takes any text, and element-only content takes white space. */
function suspectText(kinds: Both<ContentKind>, from: Side): Suspicion | undefined {
  if (kinds[from] === "mixed") return suspect({ text: "text" });
  return kinds[opposite(from)] === "empty" ? suspect({ text: " " }) : undefined;
}

/** Probes for the case that exactly one side has simple content. */
function suspectOtherKind({ comparison, contents, kinds, slots }: ComparedTypes, from: Side): Suspicion | undefined {
  const view = comparison.views[from];
  if (kinds[from] === "simple") {
    return isEmptiable(contents[opposite(from)].particle)
      ? suspectValues({ comparison, slots }, from)
      : suspect({ value: {} });
  }
  const content = contents[from];
  const open = openLeafOf(content);
  const children = view.word(content, { through: content.particle }) ?? (open && view.through(content, open)?.children);
  const hasChildren =
    children !== undefined || open !== undefined || content.leaves.some((leaf) => view.isLive(content, leaf));
  const texts = isEmptiable(content.particle) ? suspectValues({ comparison, slots }, from) : undefined;
  return joined(hasChildren ? { probes: children ? [{ children }] : [] } : undefined, texts);
}
