// Builds complex types (Part 1 §3.4.2), with all that they inherit, and checks extensions (src-ct, cos-ct-extends).
// Restrictions need the types of local elements, so checks/restrictions.ts checks them in a later pass.
import { isEmptiable } from "../../content/index.js";
import { builtin } from "../../datatypes/index.js";
import {
  ANY_TYPE,
  type ComplexType,
  type ContentType,
  type Derivation,
  type Particle,
  type TypeDefinition,
  typeLabel,
} from "../../schema/index.js";
import { errorAt } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import { attributeRange, childOf, isTrue, type XsdNode } from "../syntax/node.js";
import { buildTypeAttributes } from "./attribute-sets.js";
import { type BuildContext, DERIVATIONS, derivationSet, trackErrors } from "./context.js";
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
    const { content, ownParticle } =
      wrapper?.tag === "simpleContent"
        ? { content: simpleContent(context, body, base), ownParticle: undefined }
        : complexContent(context, body, base, mixed);
    const attributes = buildTypeAttributes(context, body, base?.kind === "complex" ? base : undefined, derivation);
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
      documentation: node.documentation ?? wrapper?.documentation ?? body.documentation,
      source: node.source,
    };
  });
  context.complexTypes.push(type);
  return type;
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
  const type = hasFacets(body) ? restrictByFacets(context, body, start, { source: body.source }) : start;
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
  return { content: inherits ? extend(context, body, base, own) : own, ownParticle };
}

/** Part 1 §3.4.2, clause 2.1 for complex content: a group with no children, such as `<xs:sequence/>`, is no content. */
function statesNothing({ tag, children }: XsdNode, { min }: Particle): boolean {
  return children.length === 0 && (tag === "sequence" || tag === "all" || (tag === "choice" && min === 0));
}

/** The content of an extension: the base's particle, followed by the type's own. */
function extend(context: BuildContext, body: XsdNode, base: ComplexType, own: ContentType): ContentType {
  const inherited = base.content;
  if (!("particle" in own)) return inherited;
  if (inherited.variety === "empty") return own;
  const refuse = (code: string, message: string, hint?: string): ContentType => {
    context.problems.error(attributeRange(body, "base"), code, message, hint);
    return own;
  };
  if (inherited.variety === "simple") {
    const message = `${typeLabel(base)} has simple content, so an extension can add only attributes`;
    return refuse("cos-ct-extends.1.4", message);
  }
  if (inherited.variety !== own.variety) {
    const message = `${typeLabel(base)} has ${inherited.variety} content, but this extension of it is ${own.variety}`;
    return refuse("cos-ct-extends.1.4.3.2.2.1", message, `write mixed="${inherited.variety === "mixed"}"`);
  }
  if (own.particle.term === EMPTY_SEQUENCE) return inherited;
  if (inherited.particle.term === EMPTY_SEQUENCE) return own;
  if (inherited.particle.term.kind === "all" || own.particle.term.kind === "all") {
    const message = `an all group must be the whole content of a type; joining it with more, as this extension of ${typeLabel(base)} does, needs XSD 1.1`;
    return refuse("cos-all-limited.1.2", message);
  }
  const term = withinLimits(context, { kind: "sequence", particles: [inherited.particle, own.particle] }, body.source);
  return { variety: own.variety, particle: { min: 1, max: 1, term } };
}
