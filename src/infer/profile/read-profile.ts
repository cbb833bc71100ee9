import { errorAt, startOf } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { nameKey, parseNameKey } from "../../support/qname.js";
import { isNCName, isXmlChar } from "../../xml/characters.js";
import { JsonCursor } from "./json-cursor.js";
import { KIND } from "./lexical-kinds.js";
import {
  type AttributeUsage,
  type ChildUsage,
  childContext,
  contextKey,
  contextSteps,
  DOCUMENT,
  MOST_VALUES,
  type Profile,
  typeContext,
  typeOfStep,
  type Usage,
  type Values,
} from "./profile.js";
import { PROFILE_FORMAT, PROFILE_VERSION } from "./write-profile.js";

/** Reads what `writeProfile` wrote. Throws UsageError, with the place of the fault, for anything else. */
export function readProfile(content: Uint8Array | string, file: string): Profile {
  const refuse = (problem: string, hint = "write it again with xmlkit infer --save-profile"): never => {
    throw new UsageError([errorAt(startOf(file), "bad-profile", `${file} is not a usable profile: ${problem}`, hint)]);
  };
  let json: { format?: unknown; version?: unknown } | null = null;
  try {
    json = JSON.parse(textOf(content));
  } catch (error) {
    refuse(`it is not JSON (${(error as Error).message})`);
  }
  if (json?.format !== PROFILE_FORMAT) refuse(`its "format" is not "${PROFILE_FORMAT}"`);
  if (json?.version !== PROFILE_VERSION) {
    const found = typeof json?.version === "number" ? `version ${json.version}` : "no version number";
    refuse(`it has ${found}, and this xmlkit reads version ${PROFILE_VERSION}`, "use the xmlkit that wrote it");
  }
  const top = new JsonCursor(json, refuse).fields("format", "version", "prefixes", "contexts");
  const prefixes = top.prefixes.map((entry) => {
    const [namespace, prefix] = entry.items(2);
    return [namespace.text("a namespace", isXmlText), prefix.text("a prefix", isNCName)];
  });
  const contexts = top.contexts.map(readContext);
  checkLinks(contexts, top.contexts);
  return { contexts, prefixes };
}

/** A shell or an editor on Windows may have saved it again with a byte-order mark, or as UTF-16. */
function textOf(content: Uint8Array | string): string {
  if (typeof content === "string") return content.replace(/^\ufeff/, "");
  const encoding = content[0] === 0xff ? "utf-16le" : content[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(content);
}

function isXmlText(text: string): boolean {
  return Array.from(text).every((char) => isXmlChar(char.codePointAt(0) as number));
}

function isNameKey(key: string): boolean {
  const name = parseNameKey(key);
  return isNCName(name.local) && isXmlText(name.namespace) && nameKey(name) === key;
}

function readName(json: JsonCursor): string {
  return json.text("a name", isNameKey);
}

function readContext(json: JsonCursor): [string, Usage] {
  const fields = json.fields("path", "count", "documents", "nils", "hasText", "text", "attributes", "children");
  const steps = fields.path
    .items()
    .map((step) => step.text("a step", (text) => text === DOCUMENT || isNameKey(typeOfStep(text) ?? text)));
  const key = contextKey(steps);
  if (contextSteps(key).length !== steps.length) fields.path.fail("has the wrong number of steps");
  const count = fields.count.count(1);
  const nils = fields.nils.count(0, count);
  const usage: Usage = {
    count,
    documents: fields.documents.count(1, count),
    nils,
    hasText: fields.hasText.flag(),
    text: readValues(fields.text),
    attributes: fields.attributes.map((attribute) => readAttribute(attribute, count)),
    children: fields.children.map((child) => readChild(child, count)),
  };
  checkFlow(usage, fields.children);
  return [key, usage];
}

function readAttribute(json: JsonCursor, most: number): [string, AttributeUsage] {
  const { name, count, documents, values } = json.fields("name", "count", "documents", "values");
  return [readName(name), { count: count.count(0, most), documents: documents.count(1), values: readValues(values) }];
}

function readChild(json: JsonCursor, most: number): [string, ChildUsage] {
  const tallies = ["count", "documents", "repeats", "first", "last"] as const;
  const fields = json.fields("name", ...tallies, "next", "untyped", "types", "nillable", "broken");
  const child: ChildUsage = {
    count: fields.count.count(1, most),
    documents: fields.documents.count(1, most),
    repeats: fields.repeats.count(0, most),
    first: fields.first.count(0, most),
    last: fields.last.count(0, most),
    next: fields.next.map((entry) => {
      const [name, count] = entry.items(2);
      return [readName(name), count.count(1)];
    }),
    untyped: fields.untyped.flag(),
    types: new Set(fields.types.items().map(readName)),
    nillable: fields.nillable.flag(),
    broken: fields.broken.flag(),
  };
  if (!child.untyped && child.types.size === 0) json.fail("must be untyped or name a type");
  return [readName(fields.name), child];
}

function readValues(json: JsonCursor): Values {
  const fields = json.fields("kinds", "distinct");
  let kinds = 0;
  for (const kind of fields.kinds.items()) {
    kinds |= KIND[kind.text("a kind of value", (name) => Object.hasOwn(KIND, name)) as keyof typeof KIND];
  }
  if (fields.distinct.value === null) return { kinds, distinct: undefined };
  const distinct = fields.distinct.map((entry) => {
    const [value, count, documents] = entry.items(3);
    return [value.text("XML text", isXmlText), { count: count.count(1), documents: documents.count(1) }];
  });
  return distinct.size > MOST_VALUES ? fields.distinct.fail("has too many values") : { kinds, distinct };
}

/** Each occurrence of a child is entered once and left once. */
function checkFlow({ children }: Usage, json: JsonCursor): void {
  const balance = new Map([...children].map(([name, { first, last }]) => [name, first - last]));
  for (const [name, { next }] of children) {
    for (const [sibling, count] of next) {
      balance.set(name, (balance.get(name) ?? 0) - count);
      balance.set(sibling, (balance.get(sibling) ?? Number.NaN) + count);
    }
  }
  if ([...balance.values()].some((difference) => difference !== 0)) json.fail("has counts that do not add up");
}

function checkLinks(contexts: ReadonlyMap<string, Usage>, json: JsonCursor): void {
  const reached = new Set([DOCUMENT]);
  for (const key of reached) {
    const usage = contexts.get(key) ?? json.fail(`lacks the context ${JSON.stringify(contextSteps(key))}`);
    for (const [name, { untyped, types }] of usage.children) {
      if (untyped) reached.add(childContext(key, name));
      for (const type of types) reached.add(typeContext(type));
    }
  }
  if (reached.size < contexts.size || reached.size === 1) json.fail("has a context that belongs to no document");
}
