// Part 1 §3.4.2, with src-ct and cos-ct-extends. Restrictions are checked once all components are there.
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
import type { QName } from "../../support/qname.js";
import { childOf, isTrue, placeOf, type XsdNode } from "../syntax/node.js";
import { buildTypeAttributes } from "./attribute-sets.js";
import { buildParticle, EMPTY_SEQUENCE, withinLimits } from "./particles.js";
import { resolveType } from "./resolve.js";
import { derivationSet, type Scope, tracked } from "./scope.js";
import { buildSimpleType, hasFacets, restrictByFacets } from "./simple-types.js";

const DERIVATIONS = ["extension", "restriction"] as const;
const EMPTY: ContentType = { variety: "empty" };

export function buildComplexType(scope: Scope, node: XsdNode, name?: QName): ComplexType {
  const type = tracked(scope, node, (): ComplexType => {
    const wrapper = childOf(node, "simpleContent", "complexContent");
    const body = wrapper?.children.at(0) ?? node;
    const derivation = body.tag === "extension" ? "extension" : "restriction";
    const base = wrapper ? statedBase(scope, body, derivation) : ANY_TYPE;
    const mixed = isTrue(wrapper?.attributes.mixed ?? node.attributes.mixed);
    const { content, ownParticle } =
      wrapper?.tag === "simpleContent"
        ? { content: simpleContent(scope, body, base), ownParticle: undefined }
        : complexContent(scope, body, base, mixed);
    return {
      kind: "complex",
      name,
      base: base ?? ANY_TYPE,
      derivation,
      abstract: isTrue(node.attributes.abstract),
      block: derivationSet(scope, node, "block", DERIVATIONS),
      final: derivationSet(scope, node, "final", DERIVATIONS),
      ...buildTypeAttributes(scope, body, base?.kind === "complex" ? base : undefined, derivation),
      content,
      ownParticle,
      documentation: node.documentation ?? wrapper?.documentation ?? body.documentation,
      source: node.source,
    };
  });
  scope.assembly.complexTypes.push(type);
  return type;
}

function statedBase(scope: Scope, body: XsdNode, derivation: Derivation): TypeDefinition | undefined {
  const base = resolveType(scope, body, "base");
  if (base?.final?.has(derivation)) {
    const code = derivation === "extension" ? "cos-ct-extends.1.1" : "derivation-ok-restriction.1";
    scope.problems.error(placeOf(body, "base"), code, `${typeLabel(base)} is final for ${derivation}`);
  }
  return base;
}

function simpleContent(scope: Scope, body: XsdNode, base: TypeDefinition | undefined): ContentType {
  const { assembly, problems } = scope;
  const inner = childOf(body, "simpleType");
  const stated = inner && buildSimpleType(scope, inner);
  const unknown: ContentType = { variety: "simple", type: builtin("anySimpleType") };
  if (!base || assembly.damaged.has(base) || (stated && assembly.damaged.has(stated))) return unknown;
  const inherited: ContentType = base.kind === "simple" ? { variety: "simple", type: base } : base.content;
  const refuse = (code: string, message: string, hint?: string): ContentType => {
    problems.error(placeOf(body, "base"), code, `${typeLabel(base)} ${message}`, hint);
    return unknown;
  };
  const mayBeText = body.tag === "restriction" && inherited.variety === "mixed" && isEmptiable(inherited.particle);
  if (inherited.variety !== "simple" && !mayBeText) {
    return refuse("src-ct.2.1", "does not have simple content", "derive from it with complexContent");
  }
  if (body.tag === "extension") return inherited;
  if (base.kind === "simple") {
    const hint = "extend it, or restrict it in a simpleType and extend that";
    return refuse("src-ct.2.1", "is a simple type, which simpleContent cannot restrict", hint);
  }
  const start = stated ?? (inherited.variety === "simple" ? inherited.type : undefined);
  if (!start) return refuse("src-ct.2.2", "has mixed content, so this restriction needs a simpleType child");
  return {
    variety: "simple",
    type: hasFacets(body) ? restrictByFacets(scope, body, start, { source: body.source }) : start,
  };
}

function complexContent(
  scope: Scope,
  body: XsdNode,
  base: TypeDefinition | undefined,
  mixed: boolean,
): Pick<ComplexType, "content" | "ownParticle"> {
  const node = childOf(body, "sequence", "choice", "all", "group");
  const stated = node && buildParticle(scope, node);
  const ownParticle = node && stated && !statesNothing(node, stated) ? stated : undefined;
  const particle = ownParticle ?? (mixed ? { min: 1, max: 1, term: EMPTY_SEQUENCE } : undefined);
  const own: ContentType = particle ? { variety: mixed ? "mixed" : "element-only", particle } : EMPTY;
  if (base?.kind === "simple") {
    const message = `${typeLabel(base)} is a simple type, which complexContent cannot derive from`;
    scope.problems.error(placeOf(body, "base"), "src-ct.1", message, "use simpleContent");
  }
  const inherits = body.tag === "extension" && base?.kind === "complex" && !scope.assembly.damaged.has(base);
  return { content: inherits ? extend(scope, body, base, own) : own, ownParticle };
}

/** Clause 2.1 of the mapping for complex content. */
function statesNothing({ tag, children }: XsdNode, { min }: Particle): boolean {
  return children.length === 0 && (tag === "sequence" || tag === "all" || (tag === "choice" && min === 0));
}

function extend(scope: Scope, body: XsdNode, base: ComplexType, own: ContentType): ContentType {
  const inherited = base.content;
  if (!("particle" in own)) return inherited;
  if (inherited.variety === "empty") return own;
  const refuse = (code: string, message: string, hint?: string): ContentType => {
    scope.problems.error(placeOf(body, "base"), code, message, hint);
    return own;
  };
  if (inherited.variety === "simple") {
    return refuse(
      "cos-ct-extends.1.4",
      `${typeLabel(base)} has simple content, so an extension can add only attributes`,
    );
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
  const term = withinLimits(scope, { kind: "sequence", particles: [inherited.particle, own.particle] }, body.source);
  return { variety: own.variety, particle: { min: 1, max: 1, term } };
}
