// Faults in the rules that span a document: IDs, keys and keyrefs. An IDREF that names no ID is not among them, since
// libxml2 does not check that under XSD.
import {
  type BuiltElement,
  type BuiltValue,
  copyOf,
  elementsIn,
  keySequenceOf,
  namesOf,
  targetsOf,
} from "../../instances/index.js";
import { contentOf, type IdentityConstraint, usesOf } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import { childElements } from "../../xml/tree.js";
import type { Alternatives } from "../alternatives.js";
import { accepts } from "../values/enumerations.js";
import { plausibleValue } from "../values/plausible.js";
import { type Mutation, tag } from "./fault.js";
import { setValue } from "./values.js";

/** How many targets of one constraint are tried. */
const MOST_TARGETS = 4;
/** The number of a plausible value that no sample has drawn. */
const UNUSED_VALUE = 997;

export function* mutationsOfIdentity(element: BuiltElement, alternatives: Alternatives): Generator<Mutation> {
  if (!element.parent) yield* duplicateIds(element);
  for (const constraint of element.declaration.identityConstraints) {
    for (const target of targetsOf(element, constraint).slice(-MOST_TARGETS)) {
      const fields = keySequenceOf(target, constraint);
      if (!fields) continue;
      if (constraint.referencedKey) yield* danglingReference(target, constraint, fields[0]);
      else yield* duplicateKey(target, constraint, alternatives);
      if (constraint.category === "key") yield* missingKey(target, constraint, fields);
    }
  }
}

/** Only attributes are used, since libxml2 does not compare the IDs that are the text of elements. */
function* duplicateIds(root: BuiltElement): Generator<Mutation> {
  let first: string | undefined;
  for (const element of elementsIn(root)) {
    for (const attribute of element.attributeValues.values()) {
      // libxml2 reads xml:id itself, and takes a duplicate for a fault of the parser's.
      if (attribute.type.builtin !== "ID" || attribute.namespace === XML_NAMESPACE) continue;
      const id = first;
      first ??= attribute.value;
      if (id === undefined || !accepts(attribute.type, id)) continue;
      const description = `the ID ${quote(id)} stands twice`;
      yield { kind: "duplicate-id", description, element, apply: (copy) => setValue(copy, attribute, id) };
    }
  }
}

/** Repeats a target, where its parent can hold one more. */
function* duplicateKey(
  target: BuiltElement,
  { name, category }: IdentityConstraint,
  { contents }: Alternatives,
): Generator<Mutation> {
  const { parent } = target;
  const siblings = parent ? childElements(parent) : [];
  const names = namesOf(siblings).toSpliced(siblings.indexOf(target), 0, target.name);
  if (!parent || !contents.read(contentOf(parent.type), names)) return;
  yield {
    kind: "duplicate-key",
    description: `two ${tag(target)} elements have the same value for the ${category === "key" ? "key" : "unique constraint"} ${name.local}`,
    element: target,
    apply: (copy) => copyOf(copy, copy.parent, copy.next).get(copy),
  };
}

/** Removes a field that the type of the target would let it do without. */
function* missingKey(
  target: BuiltElement,
  { name }: IdentityConstraint,
  fields: readonly BuiltValue[],
): Generator<Mutation> {
  for (const [key, attribute] of target.attributeValues) {
    if (!fields.includes(attribute) || usesOf(target.type).get(key)?.required) continue;
    yield {
      kind: "missing-key",
      description: `${tag(target)} lacks the attribute ${attribute.local}, which the key ${name.local} needs`,
      element: target,
      apply: (copy) => {
        copy.attributeValues.delete(key);
        return copy;
      },
    };
  }
}

function* danglingReference(
  target: BuiltElement,
  { name }: IdentityConstraint,
  field: BuiltValue,
): Generator<Mutation> {
  const text = plausibleValue(field.type, { words: ["unknown"], isIdentifier: true }, UNUSED_VALUE);
  for (const element of elementsIn(target)) {
    const attribute = [...element.attributeValues.values()].find((each) => each === field);
    if (text === undefined || (!attribute && element.text !== field)) continue;
    const description = `no key has the value ${quote(text)}, which the keyref ${name.local} refers to`;
    yield { kind: "dangling-keyref", description, element, apply: (copy) => setValue(copy, attribute, text) };
  }
}
