import { listOf } from "../../support/diagnostic.js";
import { MOST_NESTING, type Problems, refuseNesting } from "../problems.js";
import { nodesIn, placeOf, tokensOf, type XsdNode } from "../syntax/node.js";
import { type Definition, type Definitions, referencedName, SPACE_LABELS, type Space } from "./definitions.js";
import { findDefinition } from "./resolve.js";

/** By element, the attributes that name something which must be built first. */
const PREREQUISITES: ReadonlyMap<string, Readonly<Record<string, Space>>> = new Map<string, Record<string, Space>>([
  ["restriction", { base: "type" }],
  ["extension", { base: "type" }],
  ["list", { itemType: "type" }],
  ["union", { memberTypes: "type" }],
  ["attribute", { type: "type", ref: "attribute" }],
  ["attributeGroup", { ref: "attributeGroup" }],
  ["group", { ref: "group" }],
  ["element", { substitutionGroup: "element" }],
]);

const CIRCLE_CODES: ReadonlyMap<string, string> = new Map([
  ["simpleType", "st-props-correct.2"],
  ["complexType", "ct-props-correct.3"],
  ["group", "mg-props-correct.2"],
  ["attributeGroup", "src-attribute_group.3"],
  ["element", "e-props-correct.6"],
]);

interface Prerequisite {
  readonly definition: Definition;
  readonly node: XsdNode;
  readonly attribute: string;
}

interface Visit {
  readonly definition: Definition;
  readonly remaining: Prerequisite[];
  height: number;
}

/**
 * Every definition after those that it is made of, so that building one never recurses into another.
 * Reports circles, and leaves out what stands on too long a chain.
 */
export function orderDefinitions(definitions: Definitions, problems: Problems): Definition[] {
  const order: Definition[] = [];
  /** The length of the longest chain below each; 0 while it is being visited. */
  const heights = new Map<Definition, number>();
  const path: Visit[] = [];
  const enter = (definition: Definition): void => {
    heights.set(definition, 0);
    path.push({ definition, remaining: prerequisitesOf(definition, definitions).reverse(), height: 1 });
  };
  for (const root of withOriginals(definitions)) {
    if (!heights.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.remaining.at(-1);
      if (!next) {
        const { definition, height } = visit;
        path.pop();
        heights.set(definition, height);
        if (height <= MOST_NESTING) order.push(definition);
        if (height !== MOST_NESTING + 1) continue;
        refuseNesting(
          problems,
          definition.node.source,
          `${definition.name.local} stands on too long a chain of definitions`,
        );
        continue;
      }
      const height = heights.get(next.definition);
      if (height === undefined) {
        enter(next.definition);
        continue;
      }
      if (height === 0) reportCircle(next, path, problems);
      visit.height = Math.max(visit.height, height + 1);
      visit.remaining.pop();
    }
  }
  return order;
}

function* withOriginals(definitions: Definitions): Generator<Definition> {
  for (const table of Object.values(definitions)) {
    for (const latest of table.values()) {
      for (let definition: Definition | undefined = latest; definition; definition = definition.original)
        yield definition;
    }
  }
}

function prerequisitesOf(owner: Definition, definitions: Definitions): Prerequisite[] {
  const found: Prerequisite[] = [];
  for (const node of nodesIn(owner.node, ({ tag }) => tag !== "element")) {
    const spaces = PREREQUISITES.get(node.tag);
    for (const attribute in spaces) {
      for (const written of tokensOf(node.attributes[attribute])) {
        const name = referencedName(owner.file, node, written);
        const definition = findDefinition(definitions, owner, node, spaces[attribute], name);
        if (definition) found.push({ definition, node, attribute });
      }
    }
  }
  return found;
}

function reportCircle({ definition, node, attribute }: Prerequisite, path: readonly Visit[], problems: Problems): void {
  const start = path.findLastIndex((visit) => visit.definition === definition);
  const others = path.slice(start + 1).map((visit) => visit.definition.name.local);
  const through = others.length > 0 ? `, through ${listOf(others, "and")}` : "";
  const message = `the ${SPACE_LABELS[definition.space]} ${definition.name.local} is defined in terms of itself${through}`;
  problems.error(placeOf(node, attribute), CIRCLE_CODES.get(definition.node.tag) ?? "src-resolve", message);
}
