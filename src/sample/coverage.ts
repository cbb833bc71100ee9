// Tracks which parts of a schema the samples have used, and knows a way from the root to each part that they have not.
//
// The parts to use are "goals": element and attribute declarations, branches of choices, enumeration values, and the
// types that `xsi:type` or a type alternative can give. One breadth-first search from the root arranges all components
// as a tree. In
//
//   order ─ its type ─ choice ─┬─ branch 1 ─ card
//                              └─ branch 2 ─ bank ─ its type ─ @iban
//
// each node counts the unused goals at and below it. A builder that steps to a node whose count is not zero gets
// nearer to a goal, and since a tree has no cycles, it arrives even in a recursive schema.
import type { FacetSpec } from "../datatypes/index.js";
import { type BuiltElement, type BuiltValue, elementsIn } from "../instances/index.js";
import {
  type AttributeDeclaration,
  contentOf,
  type ElementDeclaration,
  isModelGroup,
  type Particle,
  simpleContentOf,
  type TypeDefinition,
  usesOf,
} from "../schema/index.js";
import type { Alternatives } from "./alternatives.js";
import { enumerationsOf } from "./values/enumerations.js";

export interface CoverageShare {
  readonly used: number;
  /** How many the root can reach. */
  readonly total: number;
}

export type SampleCoverage = Readonly<Record<GoalKind, CoverageShare>>;

type GoalKind = "elements" | "attributes" | "branches" | "enumerationValues" | "types";
type Component = ElementDeclaration | AttributeDeclaration | TypeDefinition | Particle | FacetSpec;

interface Node {
  readonly parent: Node | undefined;
  /** The nearest type or element above the node. */
  readonly owner: Component | undefined;
  /** Absent for a node that only lies on the way to goals. */
  readonly kind: GoalKind | undefined;
  /** Whether the node is a goal that no document has, not even the one being built. */
  isWanted: boolean;
  isUsed: boolean;
  /** The wanted goals at and below the node. */
  wanted: number;
  /** How often the goal was built and then removed, because the document was not valid with it. */
  failures: number;
}

const MOST_FAILURES = 3;

export class Coverage {
  private readonly nodes = new Map<Component, Node>();
  private claimed: Node[] = [];

  constructor(
    private readonly alternatives: Alternatives,
    private readonly root: ElementDeclaration,
  ) {
    this.add(root, undefined, "elements");
    for (const component of this.nodes.keys()) this.addChildren(component);
  }

  /** How many goals are wanted at and below a component; by default, in all. */
  wantedBelow(component: Component = this.root): number {
    return this.nodes.get(component)?.wanted ?? 0;
  }

  /** As `wantedBelow`, but zero unless the tree has the component in this type's content, or as this element's type. */
  wantedIn(owner: TypeDefinition | ElementDeclaration, component: Component): number {
    const node = this.nodes.get(component);
    return node?.owner === owner ? node.wanted : 0;
  }

  isWanted(goal: Component): boolean {
    return this.nodes.get(goal)?.isWanted === true;
  }

  /** Notes that the document being built has a component, so that the rest of it goes after other goals. */
  claim(component: Component): void {
    const node = this.nodes.get(component);
    if (!node?.isWanted) return;
    setWanted(node, false);
    this.claimed.push(node);
  }

  /** Counts what a valid document uses. What was claimed and did not stay in it is wanted again. */
  record(root: BuiltElement, branchesOf: (element: BuiltElement) => readonly Particle[]): void {
    for (const element of elementsIn(root)) {
      for (const component of [...branchesOf(element), ...componentsOf(element)]) {
        const node = this.nodes.get(component);
        if (!node) continue;
        node.isUsed = true;
        setWanted(node, false);
      }
    }
    for (const node of this.claimed) if (!node.isUsed && ++node.failures < MOST_FAILURES) setWanted(node, true);
    this.claimed = [];
  }

  shares(): SampleCoverage {
    const share = (kind: GoalKind): CoverageShare => {
      const goals = [...this.nodes.values()].filter((node) => node.kind === kind);
      return { used: goals.filter(({ isUsed }) => isUsed).length, total: goals.length };
    };
    return {
      elements: share("elements"),
      attributes: share("attributes"),
      branches: share("branches"),
      enumerationValues: share("enumerationValues"),
      types: share("types"),
    };
  }

  private add(component: Component, above: Component | undefined, kind?: GoalKind): void {
    if (this.nodes.has(component)) return;
    const parent = above && this.nodes.get(above);
    const owner = above && "kind" in above ? above : parent?.owner;
    const node: Node = { parent, owner, kind, isWanted: false, isUsed: false, wanted: 0, failures: 0 };
    this.nodes.set(component, node);
    setWanted(node, kind !== undefined);
  }

  private addChildren(component: Component): void {
    const { alternatives } = this;
    const add = (child: Component, kind?: GoalKind): void => this.add(child, component, kind);
    if ("term" in component) {
      const { term } = component;
      if (term.kind === "element") for (const each of alternatives.elementsFor(term)) add(each, "elements");
      if (!isModelGroup(term)) return;
      const kind = term.kind === "choice" && term.particles.length > 1 ? "branches" : undefined;
      for (const member of alternatives.membersOf(term)) add(member, kind);
    } else if (!("kind" in component) || component.kind === "attribute") return;
    else if (component.kind === "element") {
      if (component.type.kind === "simple" && component.valueConstraint?.variety === "fixed") return;
      for (const type of alternatives.typesOf(component)) add(type, type === component.type ? undefined : "types");
    } else if (component.kind === "simple") {
      for (const spec of enumerationsOf(component).values()) add(spec, "enumerationValues");
    } else {
      for (const use of usesOf(component).values()) {
        const { declaration, required, valueConstraint } = use;
        if (!required && !alternatives.offersAttribute(use)) continue;
        add(declaration, "attributes");
        if (valueConstraint?.variety !== "fixed") add(declaration.type);
      }
      const { particle } = contentOf(component);
      const content = simpleContentOf(component) ?? (alternatives.isOffered(particle) ? particle : undefined);
      if (content) add(content);
    }
  }
}

function setWanted(node: Node, isWanted: boolean): void {
  if (node.isWanted === isWanted) return;
  node.isWanted = isWanted;
  for (let each: Node | undefined = node; each; each = each.parent) each.wanted += isWanted ? 1 : -1;
}

/** The components that one element uses, apart from its children. */
function* componentsOf({ declaration, type, attributeValues, text }: BuiltElement): Generator<Component> {
  yield* [declaration, type];
  for (const [key, attribute] of attributeValues) {
    const use = usesOf(type).get(key);
    if (use) yield use.declaration;
    yield* enumerationsUsedBy(attribute);
  }
  if (text) yield* enumerationsUsedBy(text);
}

function enumerationsUsedBy({ type, value }: BuiltValue): FacetSpec[] {
  const specs = enumerationsOf(type);
  return specs.size === 0 ? [] : [value, ...(type.itemType ? value.split(" ") : [])].flatMap((x) => specs.get(x) ?? []);
}
