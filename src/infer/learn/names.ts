// What the name of an element or attribute says about it. Two samples cannot show that 10115 is a postcode and 10 a
// price, but the names <zip> and <price> do. The words are English, and any other name says nothing.
import { parseNameKey } from "../../support/qname.js";

/**
 * - "text": names and prose, which are data however often they repeat.
 * - "label": a string that may happen to consist of digits.
 * - "serial": a code that may happen to consist of digits.
 * - "amount": a number that may happen to be whole.
 * - "category": one of a few fixed words.
 * - "code": one word, of which there may be any number.
 */
export type NameMeaning = "text" | "label" | "serial" | "amount" | "category" | "code";

const WORDS: Readonly<Record<NameMeaning, string>> = {
  text:
    "name firstname lastname surname fullname nickname username filename title subtitle description desc summary " +
    "comment remark note message text caption label subject author owner publisher company organization organisation " +
    "vendor manufacturer brand city town country county province street address place password class",
  label:
    "version release zip zipcode postcode postalcode postal phone telephone tel fax mobile phonenumber ssn iban " +
    "housenumber cardnumber",
  serial: "sku isbn issn ean gtin upc barcode pin accountnumber serialnumber",
  amount:
    "price amount total subtotal cost fee tax discount balance salary rate ratio percent percentage weight " +
    "temperature distance latitude longitude lat lon lng",
  category: "status severity priority gender sex visibility direction orientation alignment",
  code: "id ref idref key code type kind mode lang language locale currency unit",
};

const MEANINGS = new Map(
  Object.entries(WORDS).flatMap(([meaning, words]) => words.split(" ").map((word) => [word, meaning as NameMeaning])),
);
/** Last words that leave the meaning to the word before them, as in `phone-number` and `priceNet`. */
const QUALIFIERS = new Set(["number", "no", "nr", "num", "value", "net", "gross"]);
/** Last words of a name that say that the element holds a list. */
const LIST_WORDS = new Set(["list", "array", "collection"]);

/** The local part of a `nameKey`. */
export function localOf(key: string): string {
  return parseNameKey(key).local;
}

/** The words of a `nameKey`'s local part, as they are written: `ship-toAddress` has ship, to and Address. */
export function wordsOf(key: string): string[] {
  return localOf(key)
    .split(/[-_.]+|(?<=[a-z\d])(?=[A-Z])/)
    .filter(Boolean);
}

/** The words in lower case, and without the number that tells `phone1` from `phone2`. */
export function plainWordsOf(key: string): string[] {
  return wordsOf(key)
    .map((word) => word.toLowerCase().replace(/\d+$/, ""))
    .filter(Boolean);
}

/** The last word of a compound says what it is: a `unitPrice` is a price, and a `priceUnit` is a unit. */
export function meaningOf(key: string): NameMeaning | undefined {
  const words = plainWordsOf(key);
  const [last = "", before = ""] = words.toReversed();
  return MEANINGS.get(before + last) ?? MEANINGS.get(QUALIFIERS.has(last) ? before : last);
}

/** Whether values are strings even if they look like numbers. */
export function isStringByName(meaning: NameMeaning | undefined): boolean {
  return meaning === "text" || meaning === "label" || meaning === "serial";
}

/** Whether an attribute says which thing its element is, so that the element makes little sense without it. */
export function isIdentifying(key: string): boolean {
  return key === "name" || key === "key";
}

/** Whether the parent is named as a list of the child, as `items`, `lineItems` and `itemList` are for `item`. */
export function isListOf(parent: string, child: string): boolean {
  const outer = plainWordsOf(parent);
  const inner = plainWordsOf(child).at(-1);
  if (inner === undefined) return false;
  const plurals = [`${inner}s`, `${inner}es`, inner.replace(/y$/, "ies"), IRREGULAR_PLURALS.get(inner)];
  const isPlural = (word: string | undefined): boolean =>
    word !== undefined && word !== inner && plurals.includes(word);
  if (outer[0] === "list" || (outer[0] === "array" && outer[1] === "of"))
    return outer.at(-1) === inner || isPlural(outer.at(-1));
  if (LIST_WORDS.has(outer.at(-1) ?? "")) return outer.at(-2) === inner || isPlural(outer.at(-2));
  return isPlural(outer.at(-1));
}

const IRREGULAR_PLURALS = new Map([
  ["person", "people"],
  ["child", "children"],
  ["index", "indices"],
  ["vertex", "vertices"],
  ["criterion", "criteria"],
]);
