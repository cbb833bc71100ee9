// Reads a saved profile. The file may be damaged or edited, so this checks all that the learning code relies on: the
// shape of the JSON, that the counts add up, and that the contexts form one tree of documents.
import { type JsonFormat, type JsonValue, readJson } from "../../support/json.js";
import { nameKey, parseNameKey } from "../../support/qname.js";
import { isNCName } from "../../xml/characters.js";
import { NOT_XML_CHARACTER } from "../../xml/escape.js";
import { KIND } from "./lexical-kinds.js";
import {
  type AttributeUsage,
  type ChildUsage,
  type ContextUsage,
  contextKey,
  contextSteps,
  contextsOfChild,
  DOCUMENT,
  type KindSummary,
  MOST_VALUES,
  occurrencesOf,
  type Profile,
  type SeenValues,
  typeOfStep,
} from "./profile.js";
import { PROFILE_FORMAT, PROFILE_VERSION } from "./write-profile.js";

const PROFILE_JSON: JsonFormat = {
  noun: "profile",
  code: "bad-profile",
  hint: "write the profile again with xmlkit infer --save-profile",
  showsPaths: true,
};

/** Reads what `writeProfile` wrote. For anything else it throws UsageError, with the line and column of the mistake. */
export function readProfile(content: Uint8Array | string, file: string): Profile {
  const json = readJson(content, file, PROFILE_JSON);
  if (json.field("format").value !== PROFILE_FORMAT) {
    json.fail(`this is not a profile: its "format" is not "${PROFILE_FORMAT}"`, undefined, json.field("format").range);
  }
  const version = json.field("version");
  if (version.count() < 1 || version.count() > PROFILE_VERSION) {
    const problem = `the profile has version ${version.value}, and this xmlkit reads versions 1 to ${PROFILE_VERSION}`;
    json.fail(problem, "use the xmlkit that wrote it", version.range);
  }
  const top = json.fields("format", "version", "prefixes", "contexts");
  const prefixes = readMap(top.prefixes, (entry) => {
    const [namespace, prefix] = entry.items(2);
    return [namespace.text("a namespace", isXmlText), prefix.text("a prefix", isNCName)];
  });
  const contexts = readMap(top.contexts, (context) => readContext(context, version.count()));
  checkLinks(contexts, top.contexts);
  return { contexts, prefixes };
}

/** Reads a list in which each item has a key of its own. */
function readMap<K, T>(list: JsonValue, readItem: (item: JsonValue) => [key: K, value: T]): Map<K, T> {
  const map = new Map<K, T>();
  for (const item of list.items()) {
    const [key, value] = readItem(item);
    if (map.has(key)) item.fail("this is listed twice");
    map.set(key, value);
  }
  return map;
}

function isXmlText(text: string): boolean {
  return !NOT_XML_CHARACTER.test(text);
}

function isNameKey(key: string): boolean {
  const name = parseNameKey(key);
  return isNCName(name.local) && isXmlText(name.namespace) && nameKey(name) === key;
}

function readName(json: JsonValue): string {
  return json.text("a name", isNameKey);
}

/** The name of a field that version 2 added, if the profile has it. */
function added<Name extends string>(name: Name, version: number): Name[] {
  return version >= 2 ? [name] : [];
}

function readContext(json: JsonValue, version: number): [string, ContextUsage] {
  const names = ["path", "count", "documents", "nils", "hasText", "text", "attributes", "children"] as const;
  const fields = json.fields(...names, ...added("open", version));
  const steps = fields.path
    .items()
    .map((step) => step.text("a step", (text) => text === DOCUMENT || isNameKey(typeOfStep(text) ?? text)));
  const key = contextKey(steps);
  if (contextSteps(key).length !== steps.length) fields.path.fail("the number of steps is wrong");
  const count = fields.count.count(1);
  const nils = fields.nils.count(0, count);
  const usage: ContextUsage = {
    count,
    documents: fields.documents.count(1, count),
    nils,
    hasText: fields.hasText.flag(),
    open: version >= 2 && fields.open.flag(),
    text: readValues(fields.text, version),
    attributes: readMap(fields.attributes, (attribute) => readAttribute(attribute, count, version)),
    children: readMap(fields.children, (child) => readChild(child, count, version)),
  };
  if (usage.open && (usage.children.size > 0 || key === DOCUMENT)) fields.open.fail("this context cannot be open");
  checkCounts(usage, fields.children);
  return [key, usage];
}

function readAttribute(json: JsonValue, most: number, version: number): [string, AttributeUsage] {
  const { name, count, documents, values } = json.fields("name", "count", "documents", "values");
  return [
    readName(name),
    { count: count.count(0, most), documents: documents.count(1), values: readValues(values, version) },
  ];
}

function readChild(json: JsonValue, most: number, version: number): [string, ChildUsage] {
  const tallies = ["count", "documents", "repeats", "first", "last"] as const;
  const fields = json.fields(
    "name",
    ...tallies,
    "next",
    "untyped",
    "types",
    "nillable",
    "broken",
    ...added("repeaters", version),
  );
  const child: ChildUsage = {
    count: fields.count.count(1, most),
    documents: fields.documents.count(1, most),
    repeats: fields.repeats.count(0, most),
    repeaters: version >= 2 ? fields.repeaters.count(0, most) : 0,
    nextAt: new Map(),
    first: fields.first.count(0, most),
    last: fields.last.count(0, most),
    next: readMap(fields.next, (entry) => {
      const [name, count] = entry.items(2);
      return [readName(name), count.count(1)];
    }),
    untyped: fields.untyped.flag(),
    types: new Set(fields.types.items().map(readName)),
    nillable: fields.nillable.flag(),
    broken: fields.broken.flag(),
  };
  // Version 1 did not count them, so this is the most that there can have been.
  if (version < 2) child.repeaters = Math.max(0, Math.min(child.count, occurrencesOf(child) - child.count));
  if (!child.untyped && child.types.size === 0) json.fail("a child must be untyped or name a type");
  return [readName(fields.name), child];
}

function readKind(json: JsonValue): number {
  return KIND[json.text("a kind of value", (name) => Object.hasOwn(KIND, name)) as keyof typeof KIND];
}

function readKindSummary(json: JsonValue): [number, KindSummary] {
  const [kind, count, ...ends] = json.items(4);
  // XML 1.1 allows control characters, which an enumeration cannot hold but the end of a range can.
  const [least, greatest] = ends.map((end) => end.text("a value", () => true));
  return [readKind(kind), { count: count.count(1), least, greatest }];
}

function readValues(json: JsonValue, version: number): SeenValues {
  const fields = json.fields("kinds", "distinct", ...added("byKind", version));
  const kinds = fields.kinds.items().reduce((all, kind) => all | readKind(kind), 0);
  const byKind = version >= 2 && fields.byKind.value !== null ? readMap(fields.byKind, readKindSummary) : undefined;
  if (fields.distinct.value === null) return { kinds, distinct: undefined, byKind };
  const distinct = readMap(fields.distinct, (entry) => {
    const [value, count, documents] = entry.items(3);
    return [value.text("XML text", isXmlText), { count: count.count(1), documents: documents.count(1) }];
  });
  if (distinct.size > MOST_VALUES) fields.distinct.fail(`expected at most ${MOST_VALUES} values`);
  return { kinds, distinct, byKind };
}

/** Each child comes first or follows a sibling, and comes last or is followed by one. So the two sums must be equal. */
function checkCounts({ children }: ContextUsage, json: JsonValue): void {
  const balance = new Map([...children].map(([name, { first, last }]) => [name, first - last]));
  for (const [name, { next }] of children) {
    for (const [sibling, count] of next) {
      balance.set(name, (balance.get(name) ?? 0) - count);
      balance.set(sibling, (balance.get(sibling) ?? Number.NaN) + count);
    }
  }
  if ([...balance.values()].some((difference) => difference !== 0)) json.fail("the counts do not add up");
}

/** Every child must have its context, and every context must be reached from a root. */
function checkLinks(contexts: ReadonlyMap<string, ContextUsage>, json: JsonValue): void {
  const reached = new Set([DOCUMENT]);
  for (const key of reached) {
    const usage = contexts.get(key) ?? json.fail(`the list lacks the context ${JSON.stringify(contextSteps(key))}`);
    for (const [name, child] of usage.children) {
      for (const inner of contextsOfChild(key, name, child)) reached.add(inner);
    }
  }
  if (reached.size < contexts.size || reached.size === 1)
    json.fail("the list has a context that belongs to no document");
}
