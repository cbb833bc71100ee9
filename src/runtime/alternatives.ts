// Finds the type that an element's alternatives select (XSD 1.1 Part 1 §3.12.4), from its value rather than its tag.
// `parse` records that type in `$alternative`, so this is for values that a program or a JSON file has made.
import type { TypeAlternative } from "../schema/index.js";
import { nameKey } from "../support/qname.js";
import type { BoundElement, BoundSchema } from "./bound-schema.js";
import type { BoundType } from "./bound-type.js";
import { type Fields, isObject, metaOf, printed } from "./fields.js";
import { usualSpelling } from "./spelling.js";
import type { AnyAttribute, QName } from "./types.js";

/** The attributes that an element inherits from its ancestors, by `nameKey`. */
export type Inherited = ReadonlyMap<string, AnyAttribute> | undefined;

/** The type of an element before any `xsi:type`. */
export function selectedType(
  bound: BoundSchema,
  element: BoundElement | undefined,
  fields: Fields,
  inherited: Inherited,
): BoundType {
  if (!element?.typeTable) return bound.declaredType(element);
  const { alternatives, defaultType } = element.typeTable;
  const types = [...alternatives.map(({ type }) => type), defaultType].map((type) => bound.typeOf(type));
  const stated = types.find(({ key }) => key === fields.$alternative);
  if (stated) return stated;
  // Which property is which attribute depends on the type, so each type that the value may have is asked.
  const attributes = new Map(inherited);
  for (const type of new Set([bound.declaredType(element), ...types])) {
    for (const attribute of attributesIn(type, fields)) attributes.set(nameKey(attribute), attribute);
  }
  const bindings = [fields.$namespaces].flat().filter(Array.isArray);
  const namespaces = new Map(bindings.map(([prefix, namespace]) => [printed(prefix), printed(namespace)]));
  const tag = { name: element.name, namespaces, attributes };
  const index = alternatives.findIndex((alternative) => holds(alternative, tag));
  return types.at(index) as BoundType;
}

/** What the children of an element inherit: its inheritable attributes and their defaults, over those of `outer`. */
export function inheritedBelow(bound: BoundSchema, type: BoundType, fields: Fields, outer: Inherited): Inherited {
  if (!bound.hasInheritance) return outer;
  const own: AnyAttribute[] = [];
  for (const { inheritable, valueConstraint, declaration } of type.attributeUses.values()) {
    if (inheritable && valueConstraint) own.push({ ...declaration.name, value: valueConstraint.lexical });
  }
  for (const attribute of attributesIn(type, fields)) {
    const key = nameKey(attribute);
    if ((type.attributeUses.get(key) ?? bound.schema.attributes.get(key))?.inheritable) own.push(attribute);
  }
  return own.length === 0 ? outer : new Map([...(outer ?? []), ...own.map((each) => [nameKey(each), each] as const)]);
}

/** The value has not been checked yet, so anything may stand in its properties. */
function attributesIn({ attributeUses, anyAttributes }: BoundType, fields: Fields): AnyAttribute[] {
  const attributes: AnyAttribute[] = [];
  for (const { declaration } of attributeUses.values()) {
    const key = declaration.property?.name ?? "";
    if (fields[key] === undefined) continue;
    const kept = (metaOf(fields, key) as Fields | undefined)?.$text;
    const value = typeof kept === "string" ? kept : usualSpelling(fields[key]);
    attributes.push({ ...declaration.name, value });
  }
  for (const { namespace, local, value } of [anyAttributes && fields[anyAttributes.name]].flat().filter(isObject)) {
    attributes.push({ namespace: printed(namespace), local: printed(local), value: printed(value) });
  }
  return attributes;
}

interface StartTag {
  readonly name: QName;
  readonly namespaces: ReadonlyMap<string, string>;
  readonly attributes: ReadonlyMap<string, AnyAttribute>;
}

/** An error in a test counts as false. So does passing a limit, which the validator reports when it runs the same test. */
function holds({ test }: TypeAlternative, { name, namespaces, attributes }: StartTag): boolean {
  const node = test.library.PlainNode.element({ ...name, prefix: "" }, namespaces);
  for (const { namespace, local, value } of attributes.values())
    node.addAttribute({ namespace, local, prefix: "" }, value);
  try {
    return test.compiled.test(node, {});
  } catch (error) {
    if (error instanceof test.library.XPathError) return false;
    throw error;
  }
}
