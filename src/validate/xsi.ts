// Part 1 §2.6: the attributes by which a document speaks to the validator.
import { builtin, parseValue, type Value } from "../datatypes/index.js";
import {
  blockedFor,
  type ElementDeclaration,
  findType,
  isAbstract,
  isDerivedFrom,
  type Schema,
  type TypeDefinition,
  typeLabel,
} from "../schema/index.js";
import { listOf, quote } from "../support/diagnostic.js";
import type { QName } from "../support/qname.js";
import type { AttributeView, XmlCursor, XmlName } from "../xml/events.js";
import type { SchemaHint } from "./options.js";
import type { Violation } from "./reporter.js";
import { firstOf, inNamespace, likelyMeant, spellName } from "./wording.js";

export function findAttribute({ attributes, attributeCount }: XmlCursor, name: XmlName): AttributeView | undefined {
  for (let i = 0; i < attributeCount; i++) if (attributes[i].name === name) return attributes[i];
  return undefined;
}

/** Part 1 §3.3.4, cvc-elt.4. */
export function readXsiType(
  schema: Schema,
  declaration: ElementDeclaration | undefined,
  attribute: AttributeView,
  cursor: XmlCursor,
): TypeDefinition | Violation {
  const name = readAs("QName", "cvc-elt.4.1", attribute, cursor);
  if ("code" in name) return name;
  const qname = name.value as QName;
  const type = findType(schema, qname);
  const source = declaration?.source;
  if (!type) {
    const guess = likelyMeant(qname, namedTypes(schema));
    const message = `${attribute.written}: the schema has no type ${quote(qname.local)} ${inNamespace(qname.namespace)}`;
    return { code: "cvc-elt.4.2", message, hint: guess && `did you mean ${spellName(guess.name, cursor)}?`, source };
  }
  if (!declaration || isDerivedFrom(type, declaration.type, blockedFor(declaration))) return type;
  const declared = typeLabel(declaration.type);
  const fault = isDerivedFrom(type, declaration.type)
    ? `is derived from ${declared} in a way that the schema blocks`
    : `is not derived from ${declared}`;
  return { code: "cvc-elt.4.3", message: `${attribute.written}: ${typeLabel(type)} ${fault}`, source };
}

/** Part 1 §3.3.4, cvc-elt.3. */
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

/** Part 1 §4.3.2. A namespace that is left without a location is no hint. */
export function readHints(attribute: AttributeView, cursor: XmlCursor): SchemaHint[] {
  const at = { file: cursor.file, ...cursor.positionOf(attribute) };
  const words = attribute.value().match(/[^ \t\r\n]+/g) ?? [];
  if (attribute.name.local !== "schemaLocation")
    return words.length > 0 ? [{ namespace: "", location: words.join(" "), at }] : [];
  return words.flatMap((location, i) => (i % 2 === 1 ? { namespace: words[i - 1], location, at } : []));
}

/** Part 1 §3.3.4, cvc-type.2. */
export function abstractType(
  schema: Schema,
  declaration: ElementDeclaration | undefined,
  type: TypeDefinition,
  cursor: XmlCursor,
): Violation {
  const blocked = declaration && blockedFor(declaration);
  const concrete = namedTypes(schema).filter((each) => !isAbstract(each) && isDerivedFrom(each, type, blocked));
  const names = firstOf(concrete, 12).map(({ name }) => spellName(name, cursor));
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

function namedTypes(schema: Schema): (TypeDefinition & { readonly name: QName })[] {
  return firstOf(schema.types.values()).filter(
    (type): type is TypeDefinition & { name: QName } => type.name !== undefined,
  );
}
