// From a plan's text to its steps. Only the form is checked here; check-plan.ts asks the schemas.
import { type Diagnostic, type Location, listOf, quote } from "../../support/diagnostic.js";
import { DocumentError, UsageError } from "../../support/errors.js";
import { XML_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { nearest } from "../../support/suggest.js";
import { isNCName } from "../../xml/characters.js";
import { decodeText } from "../../xml/decode.js";
import { NOT_XML_CHARACTER } from "../../xml/escape.js";
import type { NewName } from "../draft/structure.js";
import { PLAN_VERSION } from "./format.js";
import { type Json, parseJson, planError } from "./json.js";
import {
  type Destination,
  type Path,
  type Prefixes,
  parseDestination,
  parseName,
  parseSelector,
  type Segment,
} from "./path.js";

export type Located<T> = T & { readonly at: Location };
export type Text = Located<{ readonly value: string }>;

export type Action =
  | { readonly kind: "namespace"; readonly from: Text; readonly to: Text; readonly location?: Text }
  | { readonly kind: "rename"; readonly to: Located<NewName> }
  | { readonly kind: "move"; readonly to: Destination }
  | { readonly kind: "split"; readonly separator: string; readonly to: readonly Destination[] }
  | { readonly kind: "wrap"; readonly to: Located<NewName>; readonly startAt?: Located<NewName> }
  | { readonly kind: "unwrap" | "drop" }
  | { readonly kind: "typeToName"; readonly names?: ReadonlyMap<string, Located<{ readonly to: Located<NewName> }>> }
  | { readonly kind: "nameToType"; readonly to: Located<NewName>; readonly type?: Located<NewName> }
  | { readonly kind: "reorder"; readonly order?: readonly Located<NewName>[] }
  | { readonly kind: "add"; readonly to: Destination & { readonly last: Segment }; readonly value?: Text }
  | { readonly kind: "map"; readonly values: ReadonlyMap<string, Located<{ readonly to: Text }>> };

export type Step = Located<Action & { readonly select: readonly Path[] }>;
export type StepOf<Kind extends Step["kind"]> = Step & { readonly kind: Kind };

/** The other fields of each kind of step, and what it may select. */
const FORMS: ReadonlyMap<string, { readonly fields: readonly string[]; readonly selects: readonly Segment["kind"][] }> =
  new Map([
    ["namespace", { fields: ["to", "location"], selects: [] }],
    ["rename", { fields: ["to"], selects: ["element", "attribute"] }],
    ["move", { fields: ["to"], selects: ["element", "attribute", "text"] }],
    ["split", { fields: ["at", "to"], selects: ["element", "attribute", "text"] }],
    ["wrap", { fields: ["in", "startAt"], selects: ["element"] }],
    ["unwrap", { fields: [], selects: ["element"] }],
    ["typeToName", { fields: ["names"], selects: ["element"] }],
    ["nameToType", { fields: ["to", "type"], selects: ["element"] }],
    ["reorder", { fields: ["order"], selects: ["element"] }],
    ["add", { fields: ["in", "value"], selects: ["element"] }],
    ["map", { fields: ["values"], selects: ["element", "attribute", "text"] }],
    ["drop", { fields: [], selects: ["element", "attribute", "text"] }],
  ]);

/** Throws UsageError, with a diagnostic for each step that is wrong. */
export function readPlan(input: Uint8Array | string, file: string): Step[] {
  const top = parseJson(decode(input, file), file);
  const version = required(top, "version");
  if (version.kind !== "scalar" || version.value !== PLAN_VERSION) {
    throw planError(
      version.at,
      `this xmlkit reads plans of version ${PLAN_VERSION} only`,
      `write "version": ${PLAN_VERSION}, or upgrade xmlkit`,
    );
  }
  allowOnly(top, ["$schema", "version", "note", "prefixes", "steps", "questions"]);
  const prefixes = new Map([
    ["xsi", XSI_NAMESPACE],
    ["xml", XML_NAMESPACE],
  ]);
  for (const [prefix, { at, value }] of optional(top, "prefixes", fieldsOf) ?? []) {
    if (!isNCName(prefix) || /^xml/i.test(prefix)) throw planError(at, `${quote(prefix)} cannot be a prefix`);
    prefixes.set(prefix, textOf(value).value);
  }
  optional(top, "questions", itemsOf);
  const problems: Diagnostic[] = [];
  const steps = itemsOf(required(top, "steps")).flatMap((json) => {
    try {
      return [readStep(json, prefixes)];
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      problems.push(...error.diagnostics);
      return [];
    }
  });
  if (problems.length > 0) throw new UsageError(problems);
  return steps;
}

function decode(input: Uint8Array | string, file: string): string {
  try {
    return decodeText(input, file).text;
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    throw planError(error.diagnostics[0], "the plan is not in UTF-8", "save it as UTF-8");
  }
}

function readStep(json: Json, prefixes: Prefixes): Step {
  const keys = [...fieldsOf(json).keys()];
  const kind = keys.find((key) => FORMS.has(key));
  const form = kind && FORMS.get(kind);
  if (!kind || !form) {
    const meant = keys.map((key) => nearest(key, FORMS.keys())).find(Boolean);
    throw planError(
      json.at,
      `a step needs one of ${listOf([...FORMS.keys()])}`,
      meant && `did you mean ${quote(meant)}?`,
    );
  }
  allowOnly(json, [kind, ...form.fields, "note"]);
  const paths = kind === "namespace" ? [] : oneOrMore(required(json, kind === "add" ? "in" : kind)).map(textOf);
  const select = paths.map(({ value, at }) => parseSelector(value, at, prefixes));
  for (const { segments, at, text } of select) {
    if (form.selects.includes(segments[segments.length - 1].kind)) continue;
    throw planError(at, `"${kind}" needs an ${listOf(form.selects)} here, which ${quote(text)} is not`);
  }
  return { ...readAction(kind as Action["kind"], json, select, prefixes), select, at: json.at };
}

function readAction(kind: Action["kind"], json: Json, select: readonly Path[], prefixes: Prefixes): Action {
  const name = (value: Json): Located<NewName> => ({
    ...parseName(textOf(value).value, value.at, prefixes),
    at: value.at,
  });
  const destination = (value: Json): Destination => parseDestination(textOf(value).value, value.at, prefixes);
  const named = (value: Json): Destination & { last: Segment } => {
    const { last, ...rest } = destination(value);
    if (!last) throw planError(value.at, "this destination must end in a name, or in text()");
    return { ...rest, last };
  };
  const table = <T>(value: Json, read: (to: Json) => T): Map<string, Located<{ to: T }>> =>
    new Map([...fieldsOf(value)].map(([key, field]) => [key, { at: field.at, to: read(field.value) }]));
  switch (kind) {
    case "namespace":
      return {
        kind,
        from: textOf(required(json, kind)),
        to: textOf(required(json, "to")),
        location: optional(json, "location", textOf),
      };
    case "rename": {
      const { value, at } = textOf(required(json, "to"));
      if (value.startsWith("@") && select.some(({ segments }) => segments.at(-1)?.kind === "element")) {
        throw planError(at, "an element cannot be renamed to an attribute", 'use "move"');
      }
      return { kind, to: name({ kind: "string", value: value.replace(/^@/, ""), at }) };
    }
    case "move":
      return { kind, to: destination(required(json, "to")) };
    case "split": {
      const [separator, to] = [textOf(required(json, "at")), itemsOf(required(json, "to")).map(named)];
      if (separator.value === "" || to.length < 2)
        throw planError(json.at, '"split" needs some text in "at", and two or more destinations');
      return { kind, separator: separator.value, to };
    }
    case "wrap":
      return { kind, to: name(required(json, "in")), startAt: optional(json, "startAt", name) };
    case "typeToName":
      return { kind, names: optional(json, "names", (names) => table(names, name)) };
    case "nameToType":
      return { kind, to: name(required(json, "to")), type: optional(json, "type", name) };
    case "reorder":
      return { kind, order: optional(json, "order", (order) => itemsOf(order).map(name)) };
    case "add":
      return { kind, to: named(required(json, kind)), value: optional(json, "value", textOf) };
    case "map":
      return { kind, values: table(required(json, "values"), textOf) };
    case "unwrap":
    case "drop":
      return { kind };
  }
}

function fieldsOf(json: Json): (Json & { kind: "object" })["fields"] {
  if (json.kind !== "object") throw planError(json.at, "expected an object, in { }");
  return json.fields;
}

function itemsOf(json: Json): readonly Json[] {
  if (json.kind !== "list") throw planError(json.at, "expected a list, in [ ]");
  return json.items;
}

function oneOrMore(json: Json): readonly Json[] {
  return json.kind === "list" && json.items.length > 0 ? json.items : [json];
}

function textOf(json: Json): Text {
  if (json.kind !== "string") throw planError(json.at, "expected a string, in double quotes");
  if (NOT_XML_CHARACTER.test(json.value)) throw planError(json.at, "this string has a character that XML cannot hold");
  return json;
}

function required(json: Json, name: string): Json {
  const field = fieldsOf(json).get(name);
  if (!field) throw planError(json.at, `"${name}" is missing here`);
  return field.value;
}

function optional<T>(json: Json, name: string, read: (value: Json) => T): T | undefined {
  const field = fieldsOf(json).get(name);
  return field && read(field.value);
}

function allowOnly(json: Json, names: readonly string[]): void {
  for (const [name, { at }] of fieldsOf(json)) {
    if (names.includes(name)) continue;
    const meant = nearest(name, names);
    throw planError(
      at,
      `${quote(name)} has no meaning here; expected ${listOf(names.map((each) => quote(each)))}`,
      meant && `did you mean ${quote(meant)}?`,
    );
  }
}
