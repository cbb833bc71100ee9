// Says which declaration stands in the way of a valid document, and why.
import { describeType, type SimpleType } from "../datatypes/index.js";
import {
  contentOf,
  type ElementDeclaration,
  isAbstract,
  isModelGroup,
  type LeafTerm,
  type Particle,
  simpleContentOf,
  type TypeDefinition,
  typeLabel,
  usesOf,
  xsiTypesFor,
} from "../schema/index.js";
import { type Diagnostic, errorAt, listOf, type SourceRange, startOf } from "../support/diagnostic.js";
import { type Alternatives, isUsable } from "./alternatives.js";

/** The longest chain of elements that a message spells out. */
const MOST_STEPS = 8;

interface Obstacle {
  readonly message: string;
  readonly hint?: string;
  readonly source?: SourceRange;
}

export function noSample(root: ElementDeclaration, { message, hint, source }: Obstacle): Diagnostic {
  const at = source ?? root.source ?? startOf("");
  return errorAt(at, "no-sample", `no valid <${root.name.local}> can be made: ${message}`, hint);
}

/** For an element that cannot be valid: follows its required children down to the first cause. */
export function obstacleTo(alternatives: Alternatives, root: ElementDeclaration): Obstacle {
  const chain = new Set<ElementDeclaration>();
  for (let declaration = root; ; ) {
    if (chain.has(declaration)) return endlessNesting([...chain], declaration);
    chain.add(declaration);
    const next = causeIn(alternatives, declaration);
    if ("message" in next) return { source: declaration.source, ...next };
    declaration = next;
  }
}

function endlessNesting(chain: readonly ElementDeclaration[], repeated: ElementDeclaration): Obstacle {
  const name = `<${repeated.name.local}>`;
  const between = chain.slice(chain.indexOf(repeated) + 1).map((each) => `<${each.name.local}>`);
  const way = between.length === 0 ? "" : `, by way of ${listOf(between, "and", MOST_STEPS)}`;
  return {
    message: `each ${name} must hold another ${name}${way}, so the nesting never ends`,
    hint: "make one of these elements optional, or give its choice a branch that ends",
    source: repeated.source,
  };
}

/** What is wrong with the element itself, or else the element that it needs and that cannot be valid. */
function causeIn(alternatives: Alternatives, declaration: ElementDeclaration): Obstacle | ElementDeclaration {
  const name = `<${declaration.name.local}>`;
  if (declaration.abstract) {
    const usable = declaration.substitutes.filter(alternatives.contents.canOccur).map((each) => each.name.local);
    if (usable.length > 0) return { message: `${name} is abstract`, hint: `use ${listOf(usable)} in its place` };
    return declaration.substitutes[0] ?? { message: `${name} is abstract, and no element can stand in its place` };
  }
  const type: TypeDefinition | undefined = isAbstract(declaration.type)
    ? xsiTypesFor(alternatives.schema, declaration)[0]
    : declaration.type;
  if (!type)
    return {
      message: `${name} has ${typeLabel(declaration.type)}, which is abstract, and no type can stand in its place`,
    };
  const unresolved = declaration.unresolved ?? type.unresolved;
  if (unresolved) return { message: `${name} needs ${unresolved.label}, which is not defined` };
  const text = simpleContentOf(type);
  if (text && !isUsable(text)) return withoutValue(name, text);
  for (const { required, declaration: attribute } of usesOf(type).values()) {
    if (!required || isUsable(attribute.type)) continue;
    const subject = `the attribute ${attribute.name.local} of ${name}`;
    return { ...withoutValue(subject, attribute.type), source: attribute.source };
  }
  const term = unmatchedTerm(alternatives, contentOf(type).particle);
  if (term?.kind === "element") return term;
  return { message: `${name} needs a child, and its ${term ? "wildcard allows" : "choice offers"} none` };
}

function withoutValue(subject: string, type: SimpleType): Obstacle {
  if (type.unresolved) return { message: `${subject} needs ${type.unresolved.label}, which is not defined` };
  return {
    message: `no value was found that ${subject} can have (${describeType(type)})`,
    hint: "check whether the facets of its type contradict one another",
  };
}

/** The first element or wildcard that a particle needs and that no child can match. Undefined for an empty choice. */
function unmatchedTerm(alternatives: Alternatives, { term }: Particle): LeafTerm | undefined {
  if (!isModelGroup(term)) return term;
  const member = term.particles.find((each) => each.min > 0 && alternatives.roundCost(each.term) === Infinity);
  return member && unmatchedTerm(alternatives, member);
}
