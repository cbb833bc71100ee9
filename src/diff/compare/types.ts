// Part 1 §3.4.4: two types, by their attributes, their children and their text.
import { isEmptiable } from "../../content/index.js";
import { builtin, deriveRestriction, type SimpleType } from "../../datatypes/index.js";
import { type Both, both, opposite, SIDES, type Side } from "../../pairing/index.js";
import {
  ANY_TYPE,
  contentOf,
  type ElementDeclaration,
  isBuiltin,
  simpleContentOf,
  type TypeDefinition,
  typeLabel,
  type ValueSlot,
} from "../../schema/index.js";
import { lazy } from "../../support/memo.js";
import { compareAttributes } from "./attributes.js";
import { compareChildren } from "./children.js";
import {
  type Comparison,
  type Difference,
  type Findings,
  HARMLESS,
  joined,
  noFindings,
  type Pair,
  type Suspicion,
  suspect,
} from "./pairs.js";
import { compareValues, suspectValues } from "./values.js";
import { compareDocumentation, tag } from "./wording.js";

type Kind = "empty" | "element-only" | "mixed" | "simple";

const KIND_NAMES: Readonly<Record<Kind, string>> = {
  empty: "empty",
  "element-only": "elements",
  mixed: "elements mixed with text",
  simple: "a simple value",
};

/** The texts that an element without children may hold. */
const TEXTS: Readonly<Record<Exclude<Kind, "simple">, () => SimpleType>> = {
  empty: lazy(() => deriveRestriction(builtin("string"), [{ name: "length", value: "0" }])),
  "element-only": lazy(() => deriveRestriction(builtin("token"), [{ name: "length", value: "0" }])),
  mixed: () => builtin("string"),
};

interface Subject {
  readonly types: Both<TypeDefinition>;
  readonly owners: Both<ElementDeclaration> | undefined;
  readonly kinds: Both<Kind>;
  readonly slots: Both<ValueSlot>;
  readonly sources: Difference["sources"];
}

export function compareTypes(
  comparison: Comparison,
  types: Both<TypeDefinition>,
  owners?: Both<ElementDeclaration>,
): Findings {
  const sources = both((side) => types[side].source ?? owners?.[side].source);
  // Mixed content with a fixed value can hold nothing but that text.
  const kinds = both((side): Kind => {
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
  const subject: Subject = { types, owners, kinds, slots, sources };
  if (!owners || (types[0] === ANY_TYPE) === (types[1] === ANY_TYPE)) return compareParts(comparison, subject);

  // Everything differs from anyType, and that is one change.
  const to: Pair = { kind: "type", types, findings: lazy(() => compareParts(comparison, subject)) };
  const difference: Difference = {
    id: "type-changed",
    key: owners,
    subject: tag(owners[1].name),
    detail: `from ${types.map((type) => (type.name ? typeLabel(type) : "an anonymous type")).join(" to ")}`,
    sources: both((side) => owners[side].source),
    against: HARMLESS,
    covers: () => [{ to, costs: [0, 0], label: "" }],
    about: owners,
  };
  return { ...noFindings(), differences: [difference] };
}

function compareParts(comparison: Comparison, subject: Subject): Findings {
  const { types, owners, kinds, slots, sources } = subject;
  const found = noFindings();
  const { differences } = found;
  const label = types[1].name && !isBuiltin(types[1]) ? `type ${typeLabel(types[1])}` : typeLabel(types[1]);
  if (!owners || types[0].name?.local === types[1].name?.local) differences.push(...compareDocumentation(types, label));
  compareAttributes(comparison, types, sources, differences);
  if (kinds[0] === "simple" && kinds[1] === "simple") {
    const place = {
      subject: owners ? tag(owners[1].name) : label,
      holders: owners ?? types,
      sources: owners ? both((side) => owners[side].source) : sources,
    };
    differences.push(...compareValues(comparison, slots, place));
    return found;
  }
  const before = differences.length;
  if (!kinds.includes("simple")) compareChildren(comparison, types, sources, found);
  if (kinds[0] === kinds[1]) return found;
  const against = both((from) =>
    kinds.includes("simple") ? againstOtherKind(comparison, subject, from) : looseText(kinds, from),
  );
  // That a type with no children left takes no white space either is not worth a change of its own.
  const isTold = (from: Side): boolean => differences.slice(before).some((each) => each.against[from]);
  if (!kinds.includes("simple") && !kinds.includes("mixed") && SIDES.every((from) => !against[from] || isTold(from)))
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

function looseText(kinds: Both<Kind>, from: Side): Suspicion | undefined {
  if (kinds[from] === "mixed") return suspect({ text: "text" });
  return kinds[opposite(from)] === "empty" ? suspect({ text: " " }) : undefined;
}

/** One side has simple content and the other has not. */
function againstOtherKind(comparison: Comparison, { types, kinds, slots }: Subject, from: Side): Suspicion | undefined {
  const view = comparison.views[from];
  if (kinds[from] === "simple") {
    return isEmptiable(contentOf(types[opposite(from)]).particle)
      ? suspectValues(comparison, slots, from)
      : suspect({ value: {} });
  }
  const content = contentOf(types[from]);
  const children = view.word(content, { through: content.particle });
  const hasChildren = children !== undefined || content.leaves.some((leaf) => view.isLive(content, leaf));
  const texts = isEmptiable(content.particle) ? suspectValues(comparison, slots, from) : undefined;
  return joined(hasChildren ? { probes: children ? [{ children }] : [] } : undefined, texts);
}
