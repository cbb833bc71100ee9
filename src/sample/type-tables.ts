// XSD 1.1 chooses the type of some elements by their attributes (Part 1 §3.12), while the builder chooses it first.
//
// Most tests look like `@kind = 'circle'`, so the builder writes the attributes that the test of its type asks for.
// Where the validator arrives at another type even so, the element is built again with that one.
import {
  type BuiltElement,
  clearElement,
  type ElementBuilder,
  elementsIn,
  type FinishOptions,
} from "../instances/index.js";
import { isAbstract, type TypeDefinition, usesOf } from "../schema/index.js";
import { type ElementAssessment, ValidationSeries } from "../validate/index.js";
import { accepts } from "./values/enumerations.js";

/** An attribute in a test, with the literal that it must equal if there is one. */
const CONDITION = /@(?:[\w.-]+:)?([\p{L}\d_.-]+)(?:\s*(?:=|\beq\b)\s*\(?\s*(?:'([^']*)'|"([^"]*)"|(-?[\d.]+)))?/gu;

/** Gives a complete element the attributes that select its type, and takes away optional ones that select others. */
export function steerToType(builder: ElementBuilder, element: BuiltElement): void {
  const alternatives = element.declaration.typeTable?.alternatives;
  if (!alternatives) return;
  const own = alternatives.findIndex(({ type }) => type === element.type);
  const uses = [...usesOf(element.type)];
  for (const [index, { test }] of alternatives.slice(0, own < 0 ? undefined : own + 1).entries()) {
    // Of `a or b`, the element's own test needs only the first.
    const text = index === own ? test.text.split(/\sor\s/)[0] : test.text;
    for (const [, local, ...literals] of text.matchAll(CONDITION)) {
      const [key, use] = uses.find(([, { declaration }]) => declaration.name.local === local) ?? [];
      if (!key || !use) continue;
      const literal = literals.find((each) => each !== undefined);
      if (index === own) {
        const attribute = builder.attribute(element, use.declaration.name);
        if (attribute && literal !== undefined && accepts(attribute.type, literal)) attribute.value = literal;
      } else if (
        !use.required &&
        (literal ?? element.attributeValues.get(key)?.value) === element.attributeValues.get(key)?.value
      ) {
        element.attributeValues.delete(key);
      }
    }
  }
}

/** Builds again each element to which the validator gives another type. Tells whether there was one. */
export function adoptAssignedTypes(
  builder: ElementBuilder,
  root: BuiltElement,
  text: string,
  options: FinishOptions,
): boolean {
  const elements = [...elementsIn(root)];
  if (!elements.some(({ declaration }) => declaration.typeTable)) return false;
  const assigned: (TypeDefinition | undefined)[] = [];
  const { schema = builder.contents.schema, limits } = options;
  const listener = { startElement: ({ type }: ElementAssessment) => void assigned.push(type) };
  new ValidationSeries(schema, { limits, maxErrors: 0, listener }).validateWhole(text, "<sample>");
  let hasChanged = false;
  for (const [index, element] of elements.entries()) {
    const type = assigned[index];
    if (!element.declaration.typeTable || !type || type === element.type) continue;
    if (isAbstract(type) || builder.contents.costs.ofType(type) === Infinity) continue;
    const attributes = [...element.attributeValues.values()];
    clearElement(element, type);
    builder.complete(element);
    // The attributes that chose the type stay as they were, as far as that type has them.
    for (const { namespace, local, value } of attributes) {
      const kept = builder.attribute(element, { namespace, local });
      if (kept && accepts(kept.type, value)) kept.value = value;
    }
    hasChanged = true;
  }
  return hasChanged;
}
