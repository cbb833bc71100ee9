// XML 1.0 §2.12: `xml:lang` holds for all the text and attributes inside an element, until it is set again. So an item
// that moves can change its language, though no step has named that attribute. Such a move is refused.
import { atomicTypesIn } from "../../datatypes/index.js";
import { memberTableOf } from "../../pairing/index.js";
import type { TypeDefinition } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { type QName, XML_NAMESPACE } from "../../support/qname.js";
import { isBlank } from "../../xml/edit/index.js";
import { childElements, findAttribute } from "../../xml/tree.js";
import {
  elementOf,
  itemValue,
  label,
  type MigratingAttribute,
  type MigratingElement,
  type MigratingItem,
  oldSlotOf,
} from "../document/index.js";
import type { Journal } from "../journal.js";

const LANG = { namespace: XML_NAMESPACE, local: "lang" };

export function isLanguage({ namespace, local }: QName): boolean {
  return local === LANG.local && namespace === LANG.namespace;
}

/** Call it once every element has its new type, which may give a language by default. */
export function checkLanguages(journal: Journal): void {
  for (const { item, from } of journal.moved) {
    if (item.history?.gone || elementOf(item).history?.gone) continue;
    const { value: before, attribute, owner } = oldLanguage(from);
    // A step that drops the attribute has named it.
    if (attribute?.history?.gone) continue;
    const after = newLanguage(elementOf(item));
    if (before.toLowerCase() === after.toLowerCase() || !holdsWords(item)) continue;
    const [was, is] = [before, after].map((language) => (language ? quote(language) : "none"));
    journal.refuse(item, {
      code: "migrate-language",
      message: `moving ${label(item)} would change its language (xml:lang) from ${was} to ${is}`,
      steps: owner && (() => [{ drop: `${journal.selectorOf(owner)}/@xml:lang` }]),
      advice: `${owner ? "or " : ""}give it an xml:lang of its own in the new place, with an "add" or "move" step`,
    });
  }
}

function defaultLanguage(type: TypeDefinition | undefined): string | undefined {
  return type && memberTableOf(type).find("attribute", LANG)?.slot?.constraint?.lexical;
}

/** The language that held in an element of the input, and where it came from. A `map` step may have respelled it. */
function oldLanguage(element: MigratingElement): {
  value: string;
  attribute?: MigratingAttribute;
  owner?: MigratingElement;
} {
  for (let owner: MigratingElement | undefined = element; owner; owner = owner.sourceParent) {
    const attributes = [...owner.sourceAttributes, ...(owner.history?.impliedAttributes?.values() ?? [])];
    const attribute = attributes.find(({ sourceName }) => isLanguage(sourceName)) as MigratingAttribute | undefined;
    const value = attribute?.value ?? defaultLanguage(owner.oldType);
    if (value !== undefined) return { value, attribute, owner };
  }
  return { value: "" };
}

function newLanguage(element: MigratingElement): string {
  for (let at: MigratingElement | undefined = element; at; at = at.parent) {
    const value = findAttribute(at, LANG.local, LANG.namespace)?.value ?? defaultLanguage(at.newType);
    if (value !== undefined) return value;
  }
  return "";
}

/** Whether an item has free text that takes its language from outside. A number, a date or a code has no language. */
function holdsWords(item: MigratingItem): boolean {
  const pending = [item];
  for (const each of pending) {
    if (each.kind === "element" && each.unread) return true;
    if (isFreeText(each) && !isBlank(itemValue(each).value)) return true;
    if (each.kind !== "element") continue;
    for (const attribute of each.attributes) if (attribute.namespace !== XML_NAMESPACE) pending.push(attribute);
    for (const child of childElements(each)) if (!child.attributes.some(isLanguage)) pending.push(child);
  }
  return false;
}

function isFreeText(item: MigratingItem): boolean {
  const type = oldSlotOf(item)?.type;
  if (!type) return true;
  const textual = ["string", "normalizedString", "token", "anySimpleType"];
  return (
    !type.facets.enumeration &&
    (type.builtin === "anySimpleType" || atomicTypesIn(type).some(({ builtin }) => textual.includes(builtin ?? "")))
  );
}
