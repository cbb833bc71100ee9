// Elements, complex types and particles, which nest in one another.
import { ANY_TYPE } from "../../schema/any-type.js";
import type {
  ComplexType,
  ElementDeclaration,
  IdentityConstraint,
  IdentityXPath,
  ModelGroup,
  NameTest,
  Particle,
} from "../../schema/components.js";
import type { Markup } from "../../xml/writer.js";
import { attributesOf, valueConstraint, wildcard } from "./attributes.js";
import { type Attributes, type Children, flag, type Scope, tokens, xs } from "./scope.js";
import { facets, inlineSimpleType, simpleType } from "./simple-types.js";

/** Part 1 §3.3.2. */
export function element(declaration: ElementDeclaration, scope: Scope, occurs: Attributes = {}): Markup {
  const { name, type, substitutionHead: head } = declaration;
  const global = declaration.scope === "global";
  // With no type of its own, a member of a substitution group has its head's, even an anonymous one.
  const anonymous = !type.name && type !== head?.type;
  const attributes = {
    name: name.local,
    type: type.name && scope.referToType(type),
    form: name.namespace === scope.namespace ? undefined : "unqualified",
    substitutionGroup: head && scope.refer({ space: "element", component: head }),
    ...occurs,
    ...valueConstraint(declaration.valueConstraint, type, scope),
    nillable: flag(declaration.nillable),
    abstract: flag(declaration.abstract),
    block: tokens(declaration.block),
    final: global ? tokens(declaration.final) : undefined,
  };
  const inline = anonymous ? (type.kind === "simple" ? simpleType(type, scope) : complexType(type, scope)) : undefined;
  const constraints = declaration.identityConstraints.map((constraint) => identityConstraint(constraint, scope));
  return xs("element", attributes, [inline, ...constraints], declaration);
}

/** Part 1 §3.4.2. Without `name` it is written in place. */
export function complexType(type: ComplexType, scope: Scope, name?: string): Markup {
  const mixed = flag(type.content.variety === "mixed");
  const header =
    name === undefined
      ? { mixed }
      : { name, mixed, abstract: flag(type.abstract), block: tokens(type.block), final: tokens(type.final) };
  return xs("complexType", header, complexBody(type, scope), type);
}

function complexBody(type: ComplexType, scope: Scope): Children {
  const { base = ANY_TYPE, derivation, content } = type;
  const complexBase = base.kind === "complex" ? base : undefined;
  const attributes = attributesOf(type, scope, complexBase);
  const derived = (kind: string, body: Children): Children => [
    xs(kind, {}, [xs(derivation, { base: scope.referToType(base) }, [...body, ...attributes])]),
  ];
  if (content.variety === "simple") {
    const inherited = base.kind === "simple" ? base : base.content.variety === "simple" ? base.content.type : undefined;
    if (derivation === "extension" || content.type === inherited) return derived("simpleContent", []);
    const addsFacets =
      !content.type.name && content.type.derivation === "restriction" && content.type.base === inherited;
    return derived("simpleContent", addsFacets ? facets(content.type, scope) : [inlineSimpleType(content.type, scope)]);
  }
  const whole = content.variety === "empty" ? undefined : content.particle;
  const inheritsParticles = derivation === "extension" && complexBase?.content.variety !== "empty";
  const stated = inheritsParticles ? type.ownParticle : whole;
  const model = stated && particle(asGroup(stated), scope);
  return base === ANY_TYPE && derivation === "restriction"
    ? [model, ...attributes]
    : derived("complexContent", [model]);
}

function asGroup(particle: Particle): Particle {
  if ("particles" in particle.term) return particle;
  return { min: 1, max: 1, term: { kind: "sequence", particles: [particle] } };
}

/** Part 1 §3.9.2. */
function particle(stated: Particle, scope: Scope): Markup {
  const { min, max, term } = stated;
  const occurs = {
    minOccurs: min === 1 ? undefined : `${BigInt(min)}`,
    maxOccurs: max === 1 ? undefined : max === Infinity ? "unbounded" : `${BigInt(max)}`,
  };
  const namespace = "particles" in term ? undefined : scope.homeOf(term);
  if (namespace !== undefined) {
    const name = { namespace, local: term.kind === "element" ? term.name.local : "other" };
    const component: ModelGroup = { kind: "sequence", name, particles: [{ min: 1, max: 1, term }] };
    return xs("group", { ref: scope.host(term, () => ({ space: "group", component })), ...occurs });
  }
  switch (term.kind) {
    case "wildcard":
      return xs("any", { ...wildcard(term, scope), ...occurs }, [], term);
    case "element":
      if (term.scope === "local") return element(term, scope, occurs);
      return xs("element", { ref: scope.refer({ space: "element", component: term }), ...occurs }, [], stated);
    default:
      if (!term.name) return modelGroup(term, scope, occurs);
      return xs("group", { ref: scope.refer({ space: "group", component: term }), ...occurs }, [], stated);
  }
}

export function modelGroup(group: ModelGroup, scope: Scope, occurs: Attributes = {}): Markup {
  const members = group.particles.map((member) => particle(member, scope));
  return xs(group.kind, occurs, members, group);
}

/** Part 1 §3.11.2. */
function identityConstraint(constraint: IdentityConstraint, scope: Scope): Markup {
  const { name, category, selector, fields, referencedKey } = constraint;
  const refer = referencedKey && scope.imported(referencedKey.name);
  const paths = [
    xs("selector", { xpath: xpath(selector, scope) }),
    ...fields.map((field) => xs("field", { xpath: xpath(field, scope) })),
  ];
  return xs(category, { name: name.local, refer }, paths, constraint);
}

function xpath({ paths }: IdentityXPath, scope: Scope): string {
  const test = ({ namespace = "", local = "*" }: NameTest): string => scope.qualified({ namespace, local });
  const branches = paths.map(({ descendant, steps, attribute }) => {
    const tests = [...steps.map(test), ...(attribute ? [`@${test(attribute)}`] : [])];
    return `${descendant ? ".//" : ""}${tests.join("/") || "."}`;
  });
  return branches.join("|");
}
