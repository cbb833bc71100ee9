// The document on which a step is tried. For the path `item/@sku` it is `<order><item sku="x"/></order>`.
//
// It has only the elements on the way to the selected item, and is not completed to a valid document. Further content
// would set off other steps, whose failures would then be blamed on this one.
import {
  addBuiltAttribute,
  addBuiltElement,
  type BuiltElement,
  literalValue,
  printInstance,
  SKIPPED,
} from "../../instances/index.js";
import { parseDocument } from "../../xml/tree-builder.js";
import { annotate, type MigratingDocument } from "../document/index.js";
import type { PlanEvaluator } from "../xpath/evaluator.js";
import { allowsText } from "./members.js";
import type { ParsedStep } from "./parsed-step.js";
import { predicatesIn } from "./path.js";
import type { PathElement } from "./resolve-path.js";

/**
 * A trial document has no real values for XPath to work on. So a predicate holds if one of these steps has it, and each
 * `select` gives some value.
 */
export function trialEvaluator(steps: readonly ParsedStep[]): PlanEvaluator {
  const predicates = steps.flatMap(({ select }) => select.flatMap(predicatesIn));
  const assumed = new Set(predicates.map(({ expression }) => expression.text));
  return {
    holds: ({ text }) => assumed.has(text),
    compute: () => ({ values: [{ text: "computed" }], read: new Set() }),
  };
}

/** `placeholder` is the text of the last element, and the value of each attribute that the path gives none for. */
export function trialDocument(last: PathElement, placeholder: string): MigratingDocument {
  const path: PathElement[] = [];
  for (let each: PathElement | undefined = last; each; each = each.parent) path.unshift(each);
  const inDocumentOrder: PathElement[] = [];
  const build = (each: PathElement, parent: BuiltElement | undefined, text: string | undefined): BuiltElement => {
    const { name, member, type, attributes, statesType, children = [] } = each;
    const declaration = member?.declaration ?? SKIPPED;
    const element = addBuiltElement({ name, declaration }, type ?? declaration.type, parent);
    element.statesType = statesType;
    for (const { name, value = placeholder } of attributes) addBuiltAttribute(element, name, literalValue(value));
    if (text !== undefined && allowsText(type) && children.length === 0) element.text = literalValue(text);
    inDocumentOrder.push(each);
    for (const child of children) build(child.element, element, child.value ?? placeholder);
    return element;
  };
  const built: BuiltElement[] = [];
  for (const each of path) built.push(build(each, built.at(-1), each === last ? placeholder : undefined));
  const assessments = inDocumentOrder.map(({ member, type }) => {
    const term = member?.declaration;
    return { declaration: term, type, particle: term && { min: 1, max: 1, term } };
  });
  // Steps expect a parsed document, whose nodes know how they were written.
  return annotate(parseDocument(printInstance(built[0])), assessments);
}
