// Builds complex types (Part 1 §3.4.2), with all that they inherit, and checks extensions (src-ct, cos-ct-extends).
// Restrictions need the types of local elements, so checks/restrictions.ts checks them in a later pass.
import { isEmptiable } from "../../content/index.js";
import { builtin } from "../../datatypes/index.js";
import {
  ANY_CONTENT_1_1,
  ANY_TYPE,
  type ComplexType,
  type ContentType,
  type Derivation,
  openContentOf,
  type Particle,
  type TypeDefinition,
  typeLabel,
} from "../../schema/index.js";
import { errorAt } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import { attributeRange, childOf, isTrue, type XsdNode } from "../syntax/node.js";
import { buildAssertion } from "./assertions.js";
import { buildTypeAttributes } from "./attribute-sets.js";
import { type BuildContext, DERIVATIONS, derivationSet, trackErrors } from "./context.js";
import { withOpenContent } from "./open-content.js";
import { buildParticle, EMPTY_SEQUENCE, withinLimits } from "./particles.js";
import { resolveType } from "./resolve.js";
import { buildSimpleType, hasFacets, restrictByFacets } from "./simple-types.js";

const EMPTY: ContentType = { variety: "empty" };

export function buildComplexType(context: BuildContext, node: XsdNode, name?: QName): ComplexType {
  const type = trackErrors(context, node, (): ComplexType => {
    const wrapper = childOf(node, "simpleContent", "complexContent");
    // The particle and the attributes stand in the `extension` or `restriction`, if there is one.
    const body = wrapper?.children.at(0) ?? node;
    const derivation = body.tag === "extension" ? "extension" : "restriction";
    const base = wrapper ? statedBase(context, body, derivation) : ANY_TYPE;
    const mixed = isTrue(wrapper?.attributes.mixed ?? node.attributes.mixed);
    if (context.version === "1.1") checkMixed(context, node, wrapper);
    const { content, ownParticle } =
      wrapper?.tag === "simpleContent"
        ? { content: simpleContent(context, body, base), ownParticle: undefined }
        : complexContent(context, body, base, mixed);
    const complexBase = base?.kind === "complex" ? base : undefined;
    const withDefaults = isTrue(node.attributes.defaultAttributesApply ?? "true");
    const attributes = buildTypeAttributes(context, body, complexBase, derivation, withDefaults);
    return {
      kind: "complex",
      name,
      base: base ?? ANY_TYPE,
      derivation,
      abstract: isTrue(node.attributes.abstract),
      block: derivationSet(context, node, "block", DERIVATIONS),
      final: derivationSet(context, node, "final", DERIVATIONS),
      ...attributes,
      content,
      ownParticle,
      assertions: assertionsOf(context, body, complexBase),
      documentation: node.documentation ?? wrapper?.documentation ?? body.documentation,
      source: node.source,
    };
  });
  context.complexTypes.push(type);
  return type;
}

/** XSD 1.1's src-ct.1 and 5: `mixed` on the type must agree with its content. */
function checkMixed({ problems }: BuildContext, node: XsdNode, wrapper: XsdNode | undefined): void {
  const [outer, inner] = [node.attributes.mixed, wrapper?.attributes.mixed];
  const at = attributeRange(node, "mixed");
  if (wrapper?.tag === "simpleContent" && isTrue(outer)) {
    problems.error(at, "src-ct.1", "a type with simple content cannot be mixed", "remove the attribute");
  } else if (outer !== undefined && inner !== undefined && isTrue(outer) !== isTrue(inner)) {
    problems.error(at, "src-ct.5", `the type has mixed="${outer}", but its complexContent has mixed="${inner}"`);
  }
}

function assertionsOf(context: BuildContext, body: XsdNode, base: ComplexType | undefined): ComplexType["assertions"] {
  if (!childOf(body, "assert")) return base?.assertions;
  const own = body.children.flatMap((child) => (child.tag === "assert" && buildAssertion(context, child)) || []);
  return [...(base?.assertions ?? []), ...own];
}

/** The type that `base` names, which must not be `final` for this kind of derivation. */
function statedBase(context: BuildContext, body: XsdNode, derivation: Derivation): TypeDefinition | undefined {
  const base = resolveType(context, body, "base");
  if (base?.final?.has(derivation)) {
    const code = derivation === "extension" ? "cos-ct-extends.1.1" : "derivation-ok-restriction.1";
    const fault = errorAt(attributeRange(body, "base"), code, `${typeLabel(base)} is final for ${derivation}`);
    if (derivation === "restriction") context.problems.tolerate("restriction", fault);
    else context.problems.add(fault);
  }
  return base;
}

/** The type of the text of an `xs:simpleContent`. After an error, any text is allowed. */
function simpleContent(context: BuildContext, body: XsdNode, base: TypeDefinition | undefined): ContentType {
  const { erroneous, problems } = context;
  const inner = childOf(body, "simpleType");
  const stated = inner && buildSimpleType(context, inner);
  const unknown: ContentType = { variety: "simple", type: builtin("anySimpleType") };
  if (!base || [base, stated].some((part) => part && (erroneous.has(part) || part.unresolved))) return unknown;
  const inherited: ContentType = base.kind === "simple" ? { variety: "simple", type: base } : base.content;
  const refuse = (code: string, message: string, hint?: string): ContentType => {
    problems.error(attributeRange(body, "base"), code, `${typeLabel(base)} ${message}`, hint);
    return unknown;
  };
  const mayBeText = body.tag === "restriction" && inherited.variety === "mixed" && isEmptiable(inherited.particle);
  if (inherited.variety !== "simple" && !mayBeText) {
    return refuse("src-ct.2.1", "does not have simple content", "derive from it with complexContent");
  }
  if (body.tag === "extension") return inherited;
  if (base.kind === "simple") {
    const hint = "extend it, or restrict it in a simpleType and extend that";
    const message = `${typeLabel(base)} is a simple type, which simpleContent cannot restrict`;
    problems.tolerate("restriction", errorAt(attributeRange(body, "base"), "src-ct.2.1", message, hint));
    if (!problems.lenient) return unknown;
  }
  const start = stated ?? (inherited.variety === "simple" ? inherited.type : undefined);
  if (!start) return refuse("src-ct.2.2", "has mixed content, so this restriction needs a simpleType child");
  // XSD 1.1 always makes a new type here, and so refuses to restrict xs:anySimpleType even by nothing.
  const isRestricted = hasFacets(body) || (context.version === "1.1" && start.variety === "any");
  const type = isRestricted ? restrictByFacets(context, body, start, { source: body.source }) : start;
  return { variety: "simple", type };
}

function complexContent(
  context: BuildContext,
  body: XsdNode,
  base: TypeDefinition | undefined,
  mixed: boolean,
): Pick<ComplexType, "content" | "ownParticle"> {
  const node = childOf(body, "sequence", "choice", "all", "group");
  const stated = node && buildParticle(context, node);
  const ownParticle = node && stated && !statesNothing(node, stated) ? stated : undefined;
  const particle = ownParticle ?? (mixed ? { min: 1, max: 1, term: EMPTY_SEQUENCE } : undefined);
  const own: ContentType = particle ? { variety: mixed ? "mixed" : "element-only", particle } : EMPTY;
  if (base?.kind === "simple") {
    const message = `${typeLabel(base)} is a simple type, which complexContent cannot derive from`;
    context.problems.error(attributeRange(body, "base"), "src-ct.1", message, "use simpleContent");
  }
  const inherits =
    body.tag === "extension" && base?.kind === "complex" && !context.erroneous.has(base) && !base.unresolved;
  const content = inherits ? extend(context, body, base, own) : own;
  if (context.version === "1.0") return { content, ownParticle };
  return { content: withOpenContent(context, body, content, inherits ? openContentOf(base) : undefined), ownParticle };
}

/** Part 1 §3.4.2, clause 2.1 for complex content: a group with no children, such as `<xs:sequence/>`, is no content. */
function statesNothing({ tag, children }: XsdNode, { min }: Particle): boolean {
  return children.length === 0 && (tag === "sequence" || tag === "all" || (tag === "choice" && min === 0));
}

/** The content of an extension: the base's particle, followed by the type's own. */
function extend(context: BuildContext, body: XsdNode, base: ComplexType, own: ContentType): ContentType {
  const inherited = base === ANY_TYPE && context.version === "1.1" ? ANY_CONTENT_1_1 : base.content;
  const refuse = (code: string, message: string, hint?: string): ContentType => {
    context.problems.error(attributeRange(body, "base"), code, message, hint);
    return own;
  };
  if (inherited.variety === "simple" && context.version === "1.1") {
    const message = `${typeLabel(base)} has simple content, which complexContent cannot extend`;
    return refuse("cos-ct-extends.1.4", message, "use simpleContent");
  }
  if (!("particle" in own)) return inherited;
  if (inherited.variety === "empty") return own;
  if (inherited.variety === "simple") {
    const message = `${typeLabel(base)} has simple content, so an extension can add only attributes`;
    return refuse("cos-ct-extends.1.4", message);
  }
  if (inherited.variety !== own.variety) {
    const message = `${typeLabel(base)} has ${inherited.variety} content, but this extension of it is ${own.variety}`;
    return refuse("cos-ct-extends.1.4.3.2.2.1", message, `write mixed="${inherited.variety === "mixed"}"`);
  }
  if (own.particle.term === EMPTY_SEQUENCE) return inherited;
  // In XSD 1.1, text alone counts as an empty sequence, which an all group cannot follow.
  const followsText = context.version === "1.1" && own.variety === "mixed" && own.particle.term.kind === "all";
  if (inherited.particle.term === EMPTY_SEQUENCE && !followsText) return own;
  const [first, second] = [inherited.particle, own.particle];
  if (first.term.kind === "all" && second.term.kind === "all" && context.version === "1.1") {
    if (first.min !== second.min) {
      const message = `the all group of ${typeLabel(base)} has minOccurs="${first.min}", which an extension must repeat`;
      return refuse("cos-particle-extend.3.1", message);
    }
    const particles = [...first.term.particles, ...second.term.particles];
    const term = withinLimits(context, { kind: "all", particles }, body.source);
    return { variety: own.variety, particle: { min: second.min, max: 1, term } };
  }
  if (first.term.kind === "all" || second.term.kind === "all") {
    const message = `an all group must be the whole content of a type, but this extension of ${typeLabel(base)} joins it with more`;
    return refuse(
      "cos-all-limited.1.2",
      message,
      context.version === "1.1" ? "use an all group in both types" : undefined,
    );
  }
  const term = withinLimits(context, { kind: "sequence", particles: [first, second] }, body.source);
  return { variety: own.variety, particle: { min: 1, max: 1, term } };
}
