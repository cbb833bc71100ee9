// Reads the `xsi` attributes, by which a document names a type, says nil or hints at its schema (Part 1 §2.6).
import { builtin, parseValue, type Value } from "../datatypes/index.js";
import {
  blockedFor,
  type ElementDeclaration,
  findType,
  inSchemaOrder,
  isDerivedFrom,
  type NamedType,
  type Schema,
  subtypesOf,
  type TypeDefinition,
  typeLabel,
} from "../schema/index.js";
import { listOf, quote } from "../support/diagnostic.js";
import type { QName } from "../support/qname.js";
import type { AttributeView, XmlCursor, XmlName } from "../xml/events.js";
import type { CompiledSchema } from "./compiled-schema.js";
import type { SchemaHint } from "./options.js";
import type { Violation } from "./reporter.js";
import { firstOf, inNamespace, likelyMeant, SHOWN, spellName } from "./wording.js";

export function findAttribute({ attributes, attributeCount }: XmlCursor, name: XmlName): AttributeView | undefined {
  for (let i = 0; i < attributeCount; i++) if (attributes[i].name === name) return attributes[i];
  return undefined;
}

/**
 * Part 1 §3.3.4, cvc-elt.4: the type that `xsi:type` names, or why the element cannot have it.
 * @param selected the type that the element would have without `xsi:type`
 */
export function readXsiType(
  schema: Schema,
  declaration: ElementDeclaration | undefined,
  attribute: AttributeView,
  cursor: XmlCursor,
  selected = declaration?.type,
): TypeDefinition | Violation {
  const name = readAs("QName", "cvc-elt.4.1", attribute, cursor);
  if ("code" in name) return name;
  const qname = name.value as QName;
  const type = findType(schema, qname);
  const source = declaration?.source;
  if (!type) {
    const guess = likelyMeant(qname, firstOf(schema.types.values()) as NamedType[]);
    const message = `${attribute.written}: the schema has no type ${quote(qname.local)} ${inNamespace(qname.namespace)}`;
    return { code: "cvc-elt.4.2", message, hint: guess && `did you mean ${spellName(guess.name, cursor)}?`, source };
  }
  if (!declaration || !selected || type.unresolved) return type;
  if (isDerivedFrom(type, selected, blockedFor({ block: declaration.block, type: selected }))) return type;
  const declared = typeLabel(selected);
  const fault = isDerivedFrom(type, selected)
    ? `is derived from ${declared} in a way that the schema blocks`
    : `is not derived from ${declared}`;
  return { code: "cvc-elt.4.3", message: `${attribute.written}: ${typeLabel(type)} ${fault}`, source };
}

/** Part 1 §3.3.4, cvc-elt.3: whether the element is nil, or why it cannot have this `xsi:nil`. */
export function readXsiNil(
  declaration: ElementDeclaration | undefined,
  attribute: AttributeView,
  cursor: XmlCursor,
): boolean | Violation {
  const subject = `<${cursor.written}>`;
  const source = declaration?.source;
  if (declaration && !declaration.nillable) {
    return {
      code: "cvc-elt.3.1",
      message: `${subject} is not nillable, so it cannot have ${attribute.written}`,
      source,
    };
  }
  const nil = readAs("boolean", "cvc-datatype-valid.1.2.1", attribute, cursor);
  if ("code" in nil) return nil;
  if (nil.value !== true || !declaration) return false;
  if (declaration.valueConstraint?.variety !== "fixed") return true;
  return { code: "cvc-elt.3.2.2", message: `${subject} has a fixed value, so it cannot be nil`, source };
}

/** Part 1 §4.3.2: the schema locations in an attribute. A namespace that is left without a location is no hint. */
export function readHints(attribute: AttributeView, cursor: XmlCursor): SchemaHint[] {
  const at = cursor.rangeOf(attribute);
  const words = attribute.value().match(/[^ \t\r\n]+/g) ?? [];
  if (attribute.name.local !== "schemaLocation")
    return words.length > 0 ? [{ namespace: "", location: words.join(" "), at }] : [];
  return words.flatMap((location, i) => (i % 2 === 1 ? { namespace: words[i - 1], location, at } : []));
}

/** The schema locations on the current start tag. */
export function hintsOn({ xsi }: CompiledSchema, cursor: XmlCursor): SchemaHint[] {
  return [xsi.schemaLocation, xsi.noNamespaceSchemaLocation]
    .flatMap((name) => findAttribute(cursor, name) ?? [])
    .flatMap((attribute) => readHints(attribute, cursor));
}

/** Part 1 §3.3.4, cvc-type.2: the error for an element whose type is abstract. */
export function abstractType(
  schema: Schema,
  declaration: ElementDeclaration | undefined,
  type: TypeDefinition,
  cursor: XmlCursor,
): Violation {
  const concrete = subtypesOf(schema, type, declaration ? blockedFor(declaration) : new Set());
  const names = inSchemaOrder(schema, firstOf(concrete))
    .slice(0, SHOWN)
    .map(({ name }) => spellName(name, cursor));
  const hint = names.length > 0 ? `name a derived type in xsi:type, such as ${listOf(names)}` : undefined;
  return {
    code: "cvc-type.2",
    message: `<${cursor.written}> has the abstract type ${typeLabel(type)}`,
    hint,
    source: type.source,
  };
}

function readAs(
  type: "QName" | "boolean",
  code: string,
  attribute: AttributeView,
  cursor: XmlCursor,
): Exclude<Value, { kind: "list" }> | Violation {
  const result = parseValue(builtin(type), attribute.value(), cursor);
  if (result.ok) return result.value as Exclude<Value, { kind: "list" }>;
  return { code, message: `${attribute.written}: ${result.message}`, hint: result.hint };
}
