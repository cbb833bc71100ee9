// Part 1 §3.4.4, cvc-complex-type.3 to 5: the attributes of one element.
import { describeNamespaces } from "../content/index.js";
import { isValid, type Value } from "../datatypes/index.js";
import type { AttributeDeclaration, AttributeUse } from "../schema/components.js";
import { listOf, quote } from "../support/diagnostic.js";
import { nameKey } from "../support/qname.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import type { Frame } from "./frames.js";
import type { IdentityChecker } from "./identity.js";
import type { AttributePlan, Plans, TypePlan } from "./plans.js";
import type { Problem, Reporter } from "./reporter.js";
import { equalsFixed, type ValueChecker } from "./values.js";
import { firstOf, inNamespace, meant, spell, wrongNamespace } from "./wording.js";

export class AttributeChecker {
  /** The attributes that misspelled ones of the current element stand for, which are not missing as well. */
  private guessed: Set<AttributeDeclaration> | undefined;

  constructor(
    private readonly plans: Plans,
    private readonly reporter: Reporter,
    private readonly values: ValueChecker,
    private readonly identity: IdentityChecker,
  ) {}

  check(frame: Frame, type: TypePlan, cursor: XmlCursor): void {
    const { attributes, attributeCount } = cursor;
    const keyed = this.identity.wantsAttributes;
    let required = 0;
    this.guessed = undefined;
    for (let i = 0; i < attributeCount; i++) {
      const attribute = attributes[i];
      const plan = type.attributes[attribute.name.id] ?? this.plans.attribute(type, attribute.name);
      required += plan.required;
      const { quick } = plan;
      const settled = quick === undefined || quick(attribute.bytes, attribute.start, attribute.end);
      if (!settled || (keyed && this.identity.wantsAttribute(attribute.name)))
        this.checkFully(frame, type, plan, attribute, cursor);
    }
    if (required < type.required.length) this.reportMissing(frame, type, cursor);
    if (type.defaultsRefer || (keyed && type.defaults.length > 0)) this.supplyDefaults(type, cursor);
  }

  private checkFully(
    frame: Frame,
    type: TypePlan,
    plan: AttributePlan,
    attribute: AttributeView,
    cursor: XmlCursor,
  ): void {
    if (plan.role === "forbidden" || plan.role === "undeclared") {
      this.reporter.atAttribute(cursor, attribute, this.unwelcome(frame, type, plan, attribute, cursor));
      return;
    }
    if (plan.role === "skip") {
      this.identity.untypedAttribute(attribute.name, attribute.written);
      return;
    }
    // A bad xsi:type or xsi:nil has been reported already.
    if (plan.role === "xsi" && !isValid(plan.value.type, attribute.value(), cursor)) return;
    const value = this.values.check(plan.value, attribute.value(), cursor, attribute);
    const problem = value && (differsFromFixed(plan, attribute, value) ?? secondId(type, plan, attribute, cursor));
    if (problem) this.reporter.atAttribute(cursor, attribute, problem);
    this.identity.attribute(attribute.name, value);
  }

  private unwelcome(
    frame: Frame,
    { definition }: TypePlan,
    plan: AttributePlan,
    attribute: AttributeView,
    cursor: XmlCursor,
  ): Problem {
    const subject = `attribute ${attribute.written}`;
    const refusal = `${subject} is not allowed on <${frame.written}>`;
    if (definition.kind === "simple") {
      return {
        code: "cvc-type.3.1.1",
        message: `${refusal}, which takes no attributes`,
        source: frame.plan.declaration?.source,
      };
    }
    const { attributeUses, attributeWildcard: wildcard, source } = definition;
    const code = "cvc-complex-type.3.2.2";
    if (plan.role === "undeclared") {
      const message = `${subject} (${inNamespace(attribute.name.namespace)}) has no declaration, which the strict wildcard needs`;
      return { code, message, hint: "load the schema that declares it", source: wildcard?.source };
    }
    const declared = firstOf(attributeUses.values()).map(({ declaration }) => declaration);
    const guess = meant(attribute.name, declared);
    const spelled = ({ name }: AttributeDeclaration): string => spell(name, cursor, "attribute");
    if (guess) {
      this.guessed = (this.guessed ?? new Set<AttributeDeclaration>()).add(guess);
      this.identity.excuseAttribute(guess.name);
      if (guess.name.local !== attribute.name.local)
        return { code, message: refusal, hint: `did you mean ${spelled(guess)}?`, source };
      const hint =
        guess.name.namespace === "" ? "remove its prefix" : "an attribute needs a prefix to be in a namespace";
      return { code, message: wrongNamespace(subject, attribute.name, guess.name), hint, source: guess.source };
    }
    const allowed = declared.slice(0, 12).map(spelled);
    if (attributeUses.size > allowed.length) allowed.push(`${attributeUses.size - allowed.length} more`);
    if (wildcard) allowed.push(`attributes in ${describeNamespaces(wildcard.constraint)}`);
    return { code, message: `${refusal}, which takes ${listOf(allowed, "and", 14) || "no attributes"}`, source };
  }

  private reportMissing(frame: Frame, type: TypePlan, cursor: XmlCursor): void {
    const present = namesPresent(cursor);
    const isMissing = ({ declaration }: AttributeUse): boolean =>
      !present.has(nameKey(declaration.name)) && !this.guessed?.has(declaration);
    for (const { declaration, source = declaration.source } of type.required.filter(isMissing)) {
      const message = `<${frame.written}> lacks the required attribute ${spell(declaration.name, cursor, "attribute")}`;
      this.reporter.atElement(frame, { code: "cvc-complex-type.4", message, source });
      this.identity.excuseAttribute(declaration.name);
    }
  }

  private supplyDefaults(type: TypePlan, cursor: XmlCursor): void {
    const present = namesPresent(cursor);
    for (const { name, value } of type.defaults) {
      if (present.has(name.key) || !value.constraint) continue;
      if (type.defaultsRefer || this.identity.wantsAttribute(name))
        this.identity.attribute(name, this.values.supply(value, value.constraint, cursor));
    }
  }
}

function namesPresent({ attributes, attributeCount }: XmlCursor): Set<string> {
  return new Set(attributes.slice(0, attributeCount).map(({ name }) => name.key));
}

function differsFromFixed(
  { role, declaration, value: { type, constraint } }: AttributePlan,
  attribute: AttributeView,
  value: Value,
): Problem | undefined {
  if (constraint?.variety !== "fixed" || equalsFixed(value, constraint, type)) return undefined;
  const message = `attribute ${attribute.written}: ${quote(value.text)} is not the fixed value ${quote(constraint.lexical)}`;
  return { code: role === "use" ? "cvc-complex-type.3.1" : "cvc-attribute.4", message, source: declaration?.source };
}

/** Clause 5: a wildcard cannot give an element a second attribute of type ID. */
function secondId(
  { definition, attributes }: TypePlan,
  plan: AttributePlan,
  attribute: AttributeView,
  cursor: XmlCursor,
): Problem | undefined {
  const isWildId = (other: AttributePlan | undefined): boolean =>
    other?.role === "wildcard" && other.value.type.builtin === "ID";
  if (!isWildId(plan) || definition.kind === "simple") return undefined;
  const earlier = cursor.attributes
    .slice(0, cursor.attributes.indexOf(attribute))
    .find(({ name }) => isWildId(attributes[name.id]));
  const declared = [...definition.attributeUses.values()].find(({ declaration }) => declaration.type.builtin === "ID");
  const other = earlier?.written ?? declared?.declaration.name.local;
  if (other === undefined) return undefined;
  const message = `attribute ${attribute.written} is an ID, and so is ${other}; an element can have only one`;
  return { code: `cvc-complex-type.5.${earlier ? 1 : 2}`, message, source: definition.attributeWildcard?.source };
}
