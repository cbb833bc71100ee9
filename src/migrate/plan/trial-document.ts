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
import { allowsText } from "./members.js";
import type { PathElement } from "./resolve-path.js";

/** `placeholder` is the text of the last element, and the value of each attribute that the path gives none for. */
export function trialDocument(last: PathElement, placeholder: string): MigratingDocument {
  const path: PathElement[] = [];
  for (let each: PathElement | undefined = last; each; each = each.parent) path.unshift(each);
  const built: BuiltElement[] = [];
  for (const { name, member, type, attributes, statesType } of path) {
    const declaration = member?.declaration ?? SKIPPED;
    const element = addBuiltElement({ name, declaration }, type ?? declaration.type, built.at(-1));
    element.statesType = statesType;
    for (const { name, value = placeholder } of attributes) addBuiltAttribute(element, name, literalValue(value));
    built.push(element);
  }
  if (allowsText(last.type)) built[built.length - 1].text = literalValue(placeholder);
  const assessments = path.map(({ member, type }) => {
    const term = member?.declaration;
    return { declaration: term, type, particle: term && { min: 1, max: 1, term } };
  });
  // Steps expect a parsed document, whose nodes know how they were written.
  return annotate(parseDocument(printInstance(built[0])), assessments);
}
