// Writes element declarations, complex types and particles. They are in one file because each can contain the others.
import { isEmptiable } from "../../content/occurrence-range.js";
import {
  ANY_TYPE,
  type Annotated,
  type ComplexType,
  contentParticle,
  type ElementDeclaration,
  headsOf,
  type IdentityConstraint,
  type IdentityXPath,
  isModelGroup,
  type ModelGroup,
  type NameTest,
  openContentOf,
  type Particle,
  simpleContentOf,
  type TypeDefinition,
} from "../../schema/index.js";
import type { XmlElement } from "../../xml/tree.js";
import { assertion, testAttributes } from "./assertions.js";
import { attributesOf, valueConstraint, wildcard } from "./attributes.js";
import { flag, tokens, type XsAttributes, type XsChildren, type XsdOutput, xs } from "./output.js";
import { facets, inlineSimpleType, simpleType, timezonePattern } from "./simple-types.js";

/** Part 1 §3.3.2. */
export function element(declaration: ElementDeclaration, out: XsdOutput, occurs: XsAttributes = {}): XmlElement {
  const { name, type, substitutionHead: head } = declaration;
  const global = declaration.scope === "global";
  // With no type of its own, a member of a substitution group has its head's, even an anonymous one.
  const anonymous = !type.name && type !== head?.type;
  const heads = headsOf(declaration).map((component) => out.refer({ space: "element", component }));
  const attributes = {
    name: name.local,
    type: type.name && out.referToType(type),
    form: name.namespace === out.namespace ? undefined : "unqualified",
    substitutionGroup: heads.join(" ") || undefined,
    ...occurs,
    ...valueConstraint(declaration.valueConstraint, type, out),
    nillable: flag(declaration.nillable),
    abstract: flag(declaration.abstract),
    block: tokens(declaration.block),
    final: global ? tokens(declaration.final) : undefined,
  };
  const inline = anonymous ? anonymousType(type, out) : undefined;
  const constraints = declaration.identityConstraints.map((constraint) => identityConstraint(constraint, out));
  return xs("element", attributes, [inline, ...alternatives(declaration, out), ...constraints], declaration);
}

function anonymousType(type: TypeDefinition, out: XsdOutput): XmlElement {
  return type.kind === "simple" ? simpleType(type, out) : complexType(type, out);
}

/** XSD 1.1 Part 1 §3.12.2. */
function alternatives({ type: declared, typeTable }: ElementDeclaration, out: XsdOutput): XmlElement[] {
  if (!typeTable) return [];
  const alternative = (type: TypeDefinition, test: XsAttributes, about?: Annotated): XmlElement =>
    xs(
      "alternative",
      { ...test, type: type.name && out.referToType(type) },
      type.name ? [] : [anonymousType(type, out)],
      about,
    );
  const tested = typeTable.alternatives.map((each) => alternative(each.type, testAttributes(each.test, out), each));
  return typeTable.defaultType === declared ? tested : [...tested, alternative(typeTable.defaultType, {})];
}

/** Part 1 §3.4.2. Without a `name`, the type is written as an anonymous one. */
export function complexType(type: ComplexType, out: XsdOutput, name?: string): XmlElement {
  const mixed = flag(type.content.variety === "mixed");
  const header =
    name === undefined
      ? { mixed }
      : { name, mixed, abstract: flag(type.abstract), block: tokens(type.block), final: tokens(type.final) };
  return xs("complexType", header, complexBody(type, out), type);
}

function complexBody(type: ComplexType, out: XsdOutput): XsChildren {
  const { base = ANY_TYPE, derivation, content } = type;
  const complexBase = base.kind === "complex" ? base : undefined;
  const ownAssertions = type.assertions?.slice(complexBase?.assertions?.length) ?? [];
  const attributes = [
    ...attributesOf(type, out, complexBase),
    ...ownAssertions.map((each) => assertion("assert", each, out)),
  ];
  const derived = (kind: string, body: XsChildren): XsChildren => [
    xs(kind, {}, [xs(derivation, { base: out.referToType(base) }, [...body, ...attributes])]),
  ];
  if (content.variety === "simple") {
    const inherited = simpleContentOf(base);
    if (derivation === "extension" || content.type === inherited) return derived("simpleContent", []);
    const addsFacets =
      !content.type.name && content.type.derivation === "restriction" && content.type.base === inherited;
    return derived(
      "simpleContent",
      addsFacets && !timezonePattern(content.type, out)
        ? facets(content.type, out)
        : [inlineSimpleType(content.type, out)],
    );
  }
  const inheritsParticles = derivation === "extension" && complexBase?.content.variety !== "empty";
  const stated = inheritsParticles ? type.ownParticle : contentParticle(type);
  const model = [openContent(type, out), stated && particle(asGroup(stated), out)];
  return base === ANY_TYPE && derivation === "restriction"
    ? [...model, ...attributes]
    : derived("complexContent", model);
}

/** XSD 1.1 Part 1 §3.4.2.3.3. An extension inherits the open content of its base, and a restriction must repeat it. */
function openContent(type: ComplexType, out: XsdOutput): XmlElement | undefined {
  const own = openContentOf(type);
  if (!own || (type.derivation === "extension" && type.base && own === openContentOf(type.base))) return undefined;
  const any = xs("any", wildcard(own.wildcard, out), [], own.wildcard);
  return xs("openContent", { mode: own.mode === "suffix" ? own.mode : undefined }, [any]);
}

/** The content of a type must be a model group, so a lone element or wildcard is put in a sequence. */
function asGroup(particle: Particle): Particle {
  if (isModelGroup(particle.term)) return particle;
  return { min: 1, max: 1, term: { kind: "sequence", particles: [particle] } };
}

/** Part 1 §3.9.2. */
function particle(stated: Particle, out: XsdOutput, isInAll = false): XmlElement {
  const { min, max, term } = stated;
  // BigInt prints a large count in digits, where a number would use an exponent.
  const occurs = {
    minOccurs: min === 1 ? undefined : `${BigInt(min)}`,
    maxOccurs: max === 1 ? undefined : max === Infinity ? "unbounded" : `${BigInt(max)}`,
  };
  const namespace = isModelGroup(term) ? undefined : out.foreignNamespaceOf(term);
  if (namespace !== undefined) {
    const name = { namespace, local: term.kind === "element" ? term.name.local : "other" };
    if (isInAll) {
      // XSD 1.1 lets an xs:all refer to another, but only with no counts. So those go into the group.
      const component: ModelGroup = { kind: "all", name, particles: [stated] };
      return xs("group", { ref: out.referToWrapper(stated, { space: "group", component }) });
    }
    const component: ModelGroup = { kind: "sequence", name, particles: [{ min: 1, max: 1, term }] };
    return xs("group", { ref: out.referToWrapper(term, { space: "group", component }), ...occurs });
  }
  switch (term.kind) {
    case "wildcard":
      return xs("any", { ...wildcard(term, out), ...occurs }, [], term);
    case "element":
      if (term.scope === "local") return element(term, out, occurs);
      return xs("element", { ref: out.refer({ space: "element", component: term }), ...occurs }, [], stated);
    default:
      if (!term.name) return modelGroup(term, out, occurs);
      return xs("group", { ref: out.refer({ space: "group", component: term }), ...occurs }, [], stated);
  }
}

export function modelGroup(group: ModelGroup, out: XsdOutput, occurs: XsAttributes = {}): XmlElement {
  const isWide = ({ max, term }: Particle): boolean => max > 1 || term.kind === "wildcard";
  if (group.kind === "all" && out.xsdVersion === "1.0" && group.particles.some(isWide))
    return xs("sequence", occurs, [asRepeatedChoice(group, out)], group);
  const members = group.particles.map((member) => particle(member, out, group.kind === "all"));
  return xs(group.kind, occurs, members, group);
}

/** The nearest form in XSD 1.0 of an `xs:all` with counts or wildcards. */
function asRepeatedChoice(group: ModelGroup, out: XsdOutput): XmlElement {
  if (!group.particles.every(({ min, max }) => min === 0 && max === Infinity))
    out.reportLoss(group, "XSD 1.0 cannot state this xs:all, so its elements are accepted in any number");
  const particles = group.particles.map((member) => ({ ...member, min: 1, max: 1 }));
  const min = group.particles.every(isEmptiable) ? 0 : 1;
  return particle({ min, max: Infinity, term: { kind: "choice", particles } }, out);
}

/** Part 1 §3.11.2. */
function identityConstraint(constraint: IdentityConstraint, out: XsdOutput): XmlElement {
  const { name, category, selector, fields, referencedKey } = constraint;
  if (out.isRepeated(constraint)) return xs(category, { ref: out.imported(name) });
  const refer = referencedKey && out.imported(referencedKey.name);
  const paths = [
    xs("selector", { xpath: xpath(selector, out) }),
    ...fields.map((field) => xs("field", { xpath: xpath(field, out) })),
  ];
  return xs(category, { name: name.local, refer }, paths, constraint);
}

function xpath({ paths }: IdentityXPath, out: XsdOutput): string {
  const test = ({ namespace = "", local = "*" }: NameTest): string => out.qualified({ namespace, local });
  const branches = paths.map(({ descendant, steps, attribute }) => {
    const tests = [...steps.map(test), ...(attribute ? [`@${test(attribute)}`] : [])];
    return `${descendant ? ".//" : ""}${tests.join("/") || "."}`;
  });
  return branches.join("|");
}
