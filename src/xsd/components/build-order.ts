// Sorts the top-level definitions so that each comes after those that it is made of: a type after its base, a group
// after the groups that it refers to. Building one definition then never recurses into another.
import { listOf } from "../../support/diagnostic.js";
import { NESTING_LIMIT, type Problems, refuseNesting } from "../problems.js";
import { attributeRange, nodesIn, tokensOf, type XsdNode } from "../syntax/node.js";
import { findDefinition } from "./resolve.js";
import {
  referencedName,
  SPACE_LABELS,
  type SymbolSpace,
  type SymbolTables,
  type XsdDefinition,
} from "./symbol-tables.js";

/** For each element of a schema document, its attributes that name a definition which must be built first. */
const PREREQUISITES: Readonly<Partial<Record<string, Record<string, SymbolSpace>>>> = {
  restriction: { base: "type" },
  extension: { base: "type" },
  list: { itemType: "type" },
  union: { memberTypes: "type" },
  attribute: { type: "type", ref: "attribute" },
  attributeGroup: { ref: "attributeGroup" },
  group: { ref: "group" },
  element: { substitutionGroup: "element" },
};

/** The constraint of Part 1 that forbids each kind of definition to depend on itself. */
const CYCLE_CODES: Readonly<Partial<Record<string, string>>> = {
  simpleType: "st-props-correct.2",
  complexType: "ct-props-correct.3",
  group: "mg-props-correct.2",
  attributeGroup: "src-attribute_group.3",
  element: "e-props-correct.6",
};

/** A definition that must be built first, with the attribute that names it. */
interface Prerequisite {
  readonly definition: XsdDefinition;
  readonly node: XsdNode;
  readonly attribute: string;
}

/** A definition on the path of the depth-first search. `height` is the longest chain of definitions below it so far. */
interface SearchStep {
  readonly definition: XsdDefinition;
  readonly remaining: Prerequisite[];
  height: number;
}

/** Reports cycles, and leaves out a definition that stands on too long a chain of others. */
export function orderDefinitions(definitions: SymbolTables, problems: Problems): XsdDefinition[] {
  const order: XsdDefinition[] = [];
  // The height of each definition that has been visited. A height of 0 marks one that is still on the path.
  const heights = new Map<XsdDefinition, number>();
  const path: SearchStep[] = [];
  const enter = (definition: XsdDefinition): void => {
    heights.set(definition, 0);
    path.push({ definition, remaining: prerequisitesOf(definition, definitions).reverse(), height: 1 });
  };
  for (const root of withOriginals(definitions)) {
    if (!heights.has(root)) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const next = step.remaining.at(-1);
      if (!next) {
        const { definition, height } = step;
        path.pop();
        heights.set(definition, height);
        if (height <= NESTING_LIMIT) order.push(definition);
        if (height !== NESTING_LIMIT + 1) continue;
        const { node, name } = definition;
        refuseNesting(problems, node.source, `${name.local} stands on too long a chain of definitions`);
        continue;
      }
      const height = heights.get(next.definition);
      if (height === undefined) {
        enter(next.definition);
        continue;
      }
      // XSD 1.1 lets attribute groups refer to each other; see `finishCircularGroups`.
      const mayCircle = problems.version === "1.1" && next.definition.space === "attributeGroup";
      if (height === 0 && !mayCircle) reportCycle(next, path, problems);
      step.height = Math.max(step.height, height + 1);
      step.remaining.pop();
    }
  }
  return order;
}

/** Every definition, including those that a redefinition has replaced. */
function* withOriginals(definitions: SymbolTables): Generator<XsdDefinition> {
  for (const table of Object.values(definitions)) {
    for (const latest of table.values()) {
      for (let definition: XsdDefinition | undefined = latest; definition; definition = definition.original)
        yield definition;
    }
  }
}

function prerequisitesOf(referrer: XsdDefinition, definitions: SymbolTables): Prerequisite[] {
  const found: Prerequisite[] = [];
  // The type of an element is no prerequisite: elements get their types after all definitions are built.
  for (const node of nodesIn(referrer.node, ({ tag }) => tag !== "element")) {
    const spaces = PREREQUISITES[node.tag];
    for (const attribute in spaces) {
      for (const written of tokensOf(node.attributes[attribute])) {
        const name = referencedName(referrer.file, node, written);
        const definition = findDefinition(definitions, referrer, node, spaces[attribute], name);
        if (definition) found.push({ definition, node, attribute });
      }
    }
  }
  const document = referrer.overridden ?? referrer.file;
  const { root } = document;
  if (referrer.node.tag === "complexType" && root.attributes.defaultAttributes !== undefined) {
    const definition = definitions.attributeGroup.get(
      referencedName(document, root, root.attributes.defaultAttributes).key,
    );
    if (definition) found.push({ definition, node: root, attribute: "defaultAttributes" });
  }
  return found;
}

function reportCycle(closing: Prerequisite, path: readonly SearchStep[], problems: Problems): void {
  const { definition, node, attribute } = closing;
  const start = path.findLastIndex((step) => step.definition === definition);
  const others = path.slice(start + 1).map((step) => step.definition.name.local);
  const through = others.length > 0 ? `, through ${listOf(others, "and")}` : "";
  const message = `the ${SPACE_LABELS[definition.space]} ${definition.name.local} is defined in terms of itself${through}`;
  problems.error(attributeRange(node, attribute), CYCLE_CODES[definition.node.tag] ?? "src-resolve", message);
}
