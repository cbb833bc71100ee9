// Conditional type assignment (XSD 1.1 Part 1 §3.12.4), for an element whose attributes have yet to be fitted.
//
// The tests are the new schema's, so they must see the attributes as the result will have them. But the type decides
// what becomes of those. So each alternative is tested on the attributes as they would be under its own type.
import { memberTableOf } from "../../pairing/index.js";
import {
  attributeSlot,
  type TypeAlternative,
  type TypeDefinition,
  type TypeTable,
  usesOf,
} from "../../schema/index.js";
import { isLimitOfTest } from "../../support/errors.js";
import { nameKey, type QName } from "../../support/qname.js";
import { namespacesInScope } from "../../xml/tree.js";
import { limitOfXPath } from "../budgets.js";
import { historyOf, type MigratingElement } from "../document/index.js";
import { changedDefaultsOf } from "./defaults.js";
import { matchOf, memberFor, pairAt } from "./find-declaration.js";
import type { FitContext } from "./fit.js";

/** Names and values, by name key. */
type Attributes = Map<string, readonly [QName, string]>;

export function alternativeFor(context: FitContext, element: MigratingElement, table: TypeTable): TypeDefinition {
  historyOf(element).hasAlternatives = true;
  return table.alternatives.find((each) => holds(context, element, each))?.type ?? table.defaultType;
}

/** An error makes a test false, but a limit that is passed leaves it unknown. */
function holds(context: FitContext, element: MigratingElement, { test, type }: TypeAlternative): boolean {
  const { namespace, local, prefix } = element;
  const node = test.library.PlainNode.element({ namespace, local, prefix }, namespacesInScope(element));
  const attributes = new Map([...inheritedBy(context, element), ...attributesUnder(context, element, type)]);
  for (const [name, value] of attributes.values())
    node.addAttribute({ namespace: name.namespace, local: name.local, prefix: "" }, value);
  try {
    return test.compiled.test(node, { limits: context.limits });
  } catch (error) {
    if (isLimitOfTest(error)) throw limitOfXPath(context.journal.locate(element), "a type alternative", error);
    if (error instanceof test.library.XPathError) return false;
    throw error;
  }
}

/** The element's attributes by their new names, with each old default that will be written out. */
function attributesUnder(
  { pairing, newDefaults }: FitContext,
  element: MigratingElement,
  type: TypeDefinition,
): Attributes {
  const table = memberTableOf(type);
  const attributes: Attributes = new Map();
  const pair = newDefaults ? undefined : pairAt(pairing, element, table);
  for (const member of pair ? changedDefaultsOf(pair) : []) {
    const [name, constraint] = [pair?.matches.get(member)?.to, member.slot?.constraint];
    if (name?.kind === "attribute" && constraint) attributes.set(nameKey(name), [name, constraint.lexical]);
  }
  for (const attribute of element.attributes) {
    const name = memberFor(table, attribute) ?? matchOf(pairing, attribute, table)?.match.to ?? attribute;
    attributes.set(nameKey(name), [name, attribute.value]);
  }
  return attributes;
}

/** The inheritable attributes of the ancestors, which have been fitted by now. The nearest one counts. */
function inheritedBy({ pairing }: FitContext, element: MigratingElement): Attributes {
  const attributes: Attributes = new Map();
  const inherit = (name: QName, value: string): void => {
    if (!attributes.has(nameKey(name))) attributes.set(nameKey(name), [name, value]);
  };
  for (let at = element.parent; at?.newType; at = at.parent) {
    for (const attribute of at.attributes) {
      const slot = attributeSlot(pairing.to, at.newType, attribute);
      if ((slot?.use ?? slot?.declaration)?.inheritable) inherit(attribute, attribute.value);
    }
    for (const { inheritable, declaration, valueConstraint } of usesOf(at.newType).values())
      if (inheritable && valueConstraint) inherit(declaration.name, valueConstraint.lexical);
  }
  return attributes;
}
