// Checks the attributes of one element (Part 1 §3.4.4, cvc-complex-type.3 to 5), and reports them to the listener.

import { allowsNamespace, describeNamespaces } from "../content/index.js";
import { isValid, type Value } from "../datatypes/index.js";
import type { AttributeDeclaration, AttributeUse } from "../schema/components.js";
import { quote } from "../support/diagnostic.js";
import { nameKey } from "../support/qname.js";
import type { Envelopes } from "../wsdl/index.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import { listAttributes, missingAttribute, mistakenAttribute, strayAttribute } from "./attribute-wording.js";
import type { CompiledAttribute } from "./compiled-attributes.js";
import type { CompiledSchema, CompiledType } from "./compiled-schema.js";
import type { IdentityChecker } from "./identity.js";
import { AssessedValue, type ValidationListener } from "./listener.js";
import type { OpenElement } from "./open-elements.js";
import type { Violation, ViolationReporter } from "./reporter.js";
import { needsUnresolved } from "./unresolved.js";
import { contextOf, equalsFixed, type ValueChecker } from "./values.js";
import { exclusionHint, firstOf, inNamespace, likelyMeant, spellName } from "./wording.js";

export class AttributeChecker {
  /** The declared attributes that the current element has misspelled. They are not reported as missing too. */
  private guessed: Set<AttributeDeclaration> | undefined;

  constructor(
    private readonly compiled: CompiledSchema,
    private readonly reporter: ViolationReporter,
    private readonly values: ValueChecker,
    private readonly identity: IdentityChecker,
    private readonly listener: ValidationListener | undefined,
    private readonly envelopes: Envelopes | undefined,
  ) {}

  check(element: OpenElement, type: CompiledType, cursor: XmlCursor): void {
    const { attributes, attributeCount } = cursor;
    const { listener } = this;
    const keyed = this.identity.wantsAttributes;
    let required = 0;
    this.guessed = undefined;
    for (let i = 0; i < attributeCount; i++) {
      const attribute = attributes[i];
      const compiled = type.attributes[attribute.name.id] ?? this.compiled.attribute(type, attribute.name);
      required += compiled.required;
      const { quick } = compiled;
      const isSurelyValid = quick === undefined || quick(attribute.bytes, attribute.start, attribute.end);
      let parsed: Value | undefined;
      if (!isSurelyValid || (keyed && this.identity.wantsAttribute(attribute.name)))
        parsed = this.checkFully(element, type, compiled, attribute, cursor);
      if (listener?.attribute !== undefined) {
        const value = new AssessedValue(compiled.value.type, attribute.value(), false, cursor, parsed);
        listener.attribute(attribute.name, compiled.declaration, value, attribute.written);
      }
    }
    if (required < type.required.length) this.reportMissing(element, type, cursor);
    if (type.defaults.length > 0 && (type.defaultsRefer || keyed || listener?.defaultAttribute))
      this.supplyDefaults(type, cursor);
  }

  /** Checks an attribute that the quick check did not pass, or that a key needs. Gives its value if that is valid. */
  private checkFully(
    element: OpenElement,
    type: CompiledType,
    compiled: CompiledAttribute,
    attribute: AttributeView,
    cursor: XmlCursor,
  ): Value | undefined {
    if (compiled.role === "forbidden" || compiled.role === "strict") {
      if (this.envelopes?.allowsAttribute(element.particle, attribute.name)) return undefined;
      this.reporter.atAttribute(cursor, attribute, this.notAllowed(element, type, compiled, attribute, cursor));
      return undefined;
    }
    const unresolved = compiled.declaration?.unresolved;
    if (unresolved) {
      this.reporter.atAttribute(cursor, attribute, needsUnresolved(`attribute ${attribute.written}`, unresolved));
      this.identity.excuseAttribute(attribute.name);
      return undefined;
    }
    if (compiled.role === "skip") {
      // In XSD 1.1, the field of a key does not see a skipped attribute.
      if (!this.compiled.isXsd11) this.identity.untypedAttribute(attribute.name, attribute.written);
      return undefined;
    }
    // A bad xsi:type or xsi:nil has been reported already.
    if (compiled.role === "xsi" && !isValid(compiled.value.type, attribute.value(), cursor)) return undefined;
    const value = this.values.check(compiled.value, attribute.value(), cursor, attribute);
    const clash = this.compiled.isXsd11 ? compiled.conflict : value && secondId(type, compiled, attribute, cursor);
    const violation = (value && differsFromFixed(compiled, attribute, value)) ?? clash;
    if (violation) this.reporter.atAttribute(cursor, attribute, violation);
    this.identity.attribute(attribute.name, value);
    return value;
  }

  private notAllowed(
    element: OpenElement,
    { definition }: CompiledType,
    compiled: CompiledAttribute,
    attribute: AttributeView,
    cursor: XmlCursor,
  ): Violation {
    const subject = `attribute ${attribute.written}`;
    const { code, message: refusal } = strayAttribute(attribute, cursor);
    if (definition.kind === "simple") {
      return {
        code: "cvc-type.3.1.1",
        message: `${refusal}, which takes no attributes`,
        source: element.declared.declaration?.source,
      };
    }
    const { attributeUses, attributeWildcard: wildcard, source } = definition;
    if (compiled.role === "strict") {
      const message = `${subject} (${inNamespace(attribute.name.namespace)}) has no declaration, which the strict wildcard needs`;
      return { code, message, hint: "load the schema that declares it", source: wildcard?.source };
    }
    if (wildcard && allowsNamespace(wildcard.constraint, attribute.name.namespace)) {
      return {
        code,
        message: refusal,
        hint: exclusionHint(wildcard.constraint, attribute.name),
        source: wildcard.source,
      };
    }
    const declared = firstOf(attributeUses.values()).map(({ declaration }) => declaration);
    const guess = likelyMeant(attribute.name, declared);
    if (guess) {
      this.guessed = (this.guessed ?? new Set<AttributeDeclaration>()).add(guess);
      this.identity.excuseAttribute(guess.name);
      const isNamesake = guess.name.local === attribute.name.local;
      return { ...mistakenAttribute(attribute, guess.name, cursor), source: isNamesake ? guess.source : source };
    }
    const takes = listAttributes({
      names: declared.map(({ name }) => spellName(name, cursor, "attribute")),
      count: attributeUses.size,
      wildcards: wildcard && [describeNamespaces(wildcard.constraint)],
    });
    return { code, message: `${refusal}, which takes ${takes || "no attributes"}`, source };
  }

  private reportMissing(element: OpenElement, type: CompiledType, cursor: XmlCursor): void {
    const present = namesPresent(cursor);
    const isMissing = ({ declaration }: AttributeUse): boolean =>
      !present.has(nameKey(declaration.name)) && !this.guessed?.has(declaration);
    for (const { declaration, source = declaration.source } of type.required.filter(isMissing)) {
      const name = spellName(declaration.name, cursor, "attribute");
      this.reporter.atElement(element, { ...missingAttribute(name, cursor), source });
      this.identity.excuseAttribute(declaration.name);
    }
  }

  /** Hands the defaults of absent attributes to whatever needs them: ID checks, keys and the listener. */
  private supplyDefaults(type: CompiledType, cursor: XmlCursor): void {
    const present = namesPresent(cursor);
    for (const { name, declaration, constraint, value } of type.defaults) {
      if (present.has(name.key)) continue;
      if (type.defaultsRefer || this.identity.wantsAttribute(name))
        this.identity.attribute(name, this.values.supply(value, constraint, cursor, "attribute"));
      this.listener?.defaultAttribute?.(
        name,
        declaration,
        new AssessedValue(value.type, constraint.lexical, true, contextOf(constraint, cursor)),
      );
    }
  }
}

function namesPresent({ attributes, attributeCount }: XmlCursor): Set<string> {
  return new Set(attributes.slice(0, attributeCount).map(({ name }) => name.key));
}

function differsFromFixed(
  { role, declaration, value: { type, constraint } }: CompiledAttribute,
  attribute: AttributeView,
  value: Value,
): Violation | undefined {
  if (constraint?.variety !== "fixed" || equalsFixed(value, constraint, type)) return undefined;
  const message = `attribute ${attribute.written}: ${quote(value.text)} is not the fixed value ${quote(constraint.lexical)}`;
  return { code: role === "use" ? "cvc-complex-type.3.1" : "cvc-attribute.4", message, source: declaration?.source };
}

/** cvc-complex-type.5 of XSD 1.0: a wildcard cannot give an element a second attribute of type ID. */
function secondId(
  { definition, attributes }: CompiledType,
  compiled: CompiledAttribute,
  attribute: AttributeView,
  cursor: XmlCursor,
): Violation | undefined {
  const isWildId = (other: CompiledAttribute | undefined): boolean =>
    other?.role === "wildcard" && other.value.type.builtin === "ID";
  if (!isWildId(compiled) || definition.kind === "simple") return undefined;
  const earlier = cursor.attributes
    .slice(0, cursor.attributes.indexOf(attribute))
    .find(({ name }) => isWildId(attributes[name.id]));
  const declared = [...definition.attributeUses.values()].find(({ declaration }) => declaration.type.builtin === "ID");
  const other = earlier?.written ?? declared?.declaration.name.local;
  if (other === undefined) return undefined;
  const message = `attribute ${attribute.written} is an ID, and so is ${other}; an element can have only one`;
  return { code: `cvc-complex-type.5.${earlier ? 1 : 2}`, message, source: definition.attributeWildcard?.source };
}
