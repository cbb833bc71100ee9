// Reads a plan's JSON into steps. Only the form is checked here; check-plan.ts checks the steps against the schemas.

import { listOf, quote } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { type JsonValue, readJson } from "../../support/json.js";
import { XML_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { didYouMean } from "../../support/suggest.js";
import { isNCName } from "../../xml/characters.js";
import { NOT_XML_CHARACTER } from "../../xml/escape.js";
import type { compileInPlan } from "../xpath/expression.js";
import { formatStep, PLAN_VERSION, type PlanStep } from "./format.js";
import { mistakesOf, PLAN_FORMAT, rangeIn } from "./mistakes.js";
import type {
  NamedDestination,
  ParsedStep,
  PlanName,
  PlanTable,
  PlanText,
  StepAction,
  StepKind,
} from "./parsed-step.js";
import {
  ANY,
  type CompileExpression,
  type PathSegment,
  type PlanDestination,
  type PlanPath,
  type PlanPrefixes,
  parseDestination,
  parseName,
  parseSelector,
} from "./path.js";

interface StepForm {
  /** The fields that the step may have, besides the one that names its kind, "note" and "guess". */
  readonly fields: readonly string[];
  readonly selects: readonly PathSegment["kind"][];
}

const STEP_FORMS: Readonly<Record<StepKind, StepForm>> = {
  namespace: { fields: ["to", "location"], selects: [] },
  rename: { fields: ["to"], selects: ["element", "attribute"] },
  move: { fields: ["to"], selects: ["element", "attribute", "text"] },
  split: { fields: ["at", "to"], selects: ["element", "attribute", "text"] },
  join: { fields: ["with", "to"], selects: ["element", "attribute", "text"] },
  copy: { fields: ["into", "to"], selects: ["element", "attribute", "text"] },
  wrap: { fields: ["in", "startAt"], selects: ["element"] },
  unwrap: { fields: [], selects: ["element"] },
  typeToName: { fields: ["names"], selects: ["element"] },
  nameToType: { fields: ["to", "type"], selects: ["element"] },
  reorder: { fields: ["order"], selects: ["element"] },
  add: { fields: ["in", "value"], selects: ["element"] },
  set: { fields: ["in", "select"], selects: ["element", "attribute", "text"] },
  map: { fields: ["values", "else"], selects: ["element", "attribute", "text"] },
  drop: { fields: [], selects: ["element", "attribute", "text"] },
};

/** Stops the reading of a plan at its first expression, if the XPath code has not been loaded. */
const NEEDS_XPATH = new Error("the plan has XPath, and so must be read by loadPlan");

/** As `readPlan`, for any plan. The XPath code is loaded only for one that uses it. */
export async function loadPlan(content: Uint8Array | string, file: string): Promise<ParsedStep[]> {
  try {
    return readPlan(content, file);
  } catch (error) {
    if (error !== NEEDS_XPATH) throw error;
    return readPlan(content, file, (await import("../xpath/expression.js")).compileInPlan);
  }
}

/** Throws UsageError, with a diagnostic for each step that is wrong. Without `xpath`, the plan must not use any. */
export function readPlan(content: Uint8Array | string, file: string, xpath?: typeof compileInPlan): ParsedStep[] {
  const top = readJson(content, file, PLAN_FORMAT);
  // The version comes first, since a later version may have fields that this one does not know.
  const version = top.field("version");
  if (version.value === undefined) top.fail('"version" is missing here');
  if (version.value !== PLAN_VERSION) {
    const hint = `write "version": ${PLAN_VERSION}, or upgrade xmlkit`;
    version.fail(`this xmlkit reads plans of version ${PLAN_VERSION} only`, hint);
  }
  const fields = top.fields("$schema", "version", "note", "prefixes", "steps", "questions");
  const prefixes = readPrefixes(fields.prefixes);
  fields.questions.optional()?.items();
  const compile: CompileExpression = (text, locate) => {
    if (!xpath) throw NEEDS_XPATH;
    return xpath(text, locate, prefixes);
  };
  const steps: ParsedStep[] = [];
  const mistakes = fields.steps
    .items()
    .flatMap((json) => mistakesOf(() => steps.push(readStep(json, prefixes, compile))));
  if (mistakes.length > 0) throw new UsageError(mistakes);
  // A person who copies a guess from the questions into the steps has confirmed it.
  const actionOf = ({ written }: ParsedStep): string => formatStep({ ...written, guess: undefined, note: undefined });
  const confirmed = new Set(steps.filter(({ isGuess }) => !isGuess).map(actionOf));
  return steps.filter((step) => !step.isGuess || !confirmed.has(actionOf(step)));
}

function readPrefixes(json: JsonValue): PlanPrefixes {
  const prefixes = new Map(Object.entries({ xsi: XSI_NAMESPACE, xml: XML_NAMESPACE }));
  for (const [prefix, namespace] of json.optional()?.entries() ?? []) {
    if (!isNCName(prefix) || /^xml/i.test(prefix)) {
      namespace.fail(`${quote(prefix)} cannot be a prefix`, undefined, namespace.nameRange);
    }
    prefixes.set(prefix, readText(namespace).value);
  }
  return prefixes;
}

function readStep(json: JsonValue, prefixes: PlanPrefixes, compile: CompileExpression): ParsedStep {
  const kinds = Object.keys(STEP_FORMS);
  const names = json.entries().map(([name]) => name);
  const kind = names.find((name): name is StepKind => kinds.includes(name));
  if (!kind)
    json.fail(
      `a step needs one of ${listOf(kinds)}`,
      names.map((name) => didYouMean(name, kinds, quote)).find(Boolean),
    );
  const { fields, selects } = STEP_FORMS[kind];
  json.fields(kind, ...fields, "note", "guess");
  const guess = json.field("guess");
  if (guess.value !== undefined && typeof guess.value !== "boolean") guess.fail('"guess" must be true or false');
  const paths = kind === "namespace" ? [] : oneOrMore(json.field(kind === "add" || kind === "set" ? "in" : kind));
  const select = paths.map((path) => {
    const { value, at } = readText(path);
    const parsed = parseSelector(value, at, prefixes, compile);
    if (selects.includes(parsed.segments[parsed.segments.length - 1].kind)) return parsed;
    return path.fail(`"${kind}" needs an ${listOf(selects)} here, which ${quote(value)} is not`);
  });
  return {
    ...readAction(kind, json, select, prefixes, compile),
    select,
    at: json.range,
    isGuess: guess.value === true,
    written: json.value as PlanStep,
  };
}

function readAction(
  kind: StepKind,
  step: JsonValue,
  select: readonly PlanPath[],
  prefixes: PlanPrefixes,
  compile: CompileExpression,
): StepAction {
  const nameIn = ({ value, at }: PlanText): PlanName => ({ ...parseName(value, at, prefixes), at });
  const readName = (json: JsonValue): PlanName => nameIn(readText(json));
  const readDestination = (json: JsonValue): PlanDestination =>
    parseDestination(readText(json).value, json.range, prefixes);
  const readNamedDestination = (json: JsonValue): NamedDestination => {
    const { last, ...rest } = readDestination(json);
    return last ? { ...rest, last } : json.fail("this destination must end in a name, or in text()");
  };
  const optional = <T>(name: string, read: (json: JsonValue) => T): T | undefined => {
    const json = step.field(name).optional();
    return json && read(json);
  };
  const to = step.field("to");
  switch (kind) {
    case "namespace":
      return { kind, from: readText(step.field(kind)), to: readText(to), location: optional("location", readText) };
    case "rename": {
      const { value, at } = readText(to);
      if (value.startsWith("@") && select.some(({ segments }) => segments.at(-1)?.kind === "element")) {
        to.fail("an element cannot be renamed to an attribute", 'use "move"');
      }
      return { kind, to: nameIn({ value: value.replace(/^@/, ""), at }) };
    }
    case "move":
      return { kind, to: readDestination(to) };
    case "split": {
      const separator = readText(step.field("at")).value;
      const destinations = to.items().map(readNamedDestination);
      if (separator === "" || destinations.length < 2) {
        step.fail('"split" needs some text in "at", and two or more destinations');
      }
      return { kind, separator, to: destinations };
    }
    case "join":
      return { kind, separator: readText(step.field("with")).value, to: readNamedDestination(to) };
    case "copy": {
      const into = oneOrMore(step.field("into")).map((json) =>
        json.value === ANY ? { local: ANY, at: json.range } : readName(json),
      );
      return { kind, into, to: readDestination(to) };
    }
    case "wrap":
      return { kind, to: readName(step.field("in")), startAt: optional("startAt", readName) };
    case "typeToName":
      return { kind, names: optional("names", (names) => readTable(names, readName)) };
    case "nameToType":
      return { kind, to: readName(to), type: optional("type", readName) };
    case "reorder":
      return { kind, order: optional("order", (order) => order.items().map(readName)) };
    case "add":
      return { kind, to: readNamedDestination(step.field(kind)), value: optional("value", readText) };
    case "set": {
      const destination = step.field(kind);
      const { value, at } = readText(step.field("select"));
      return {
        kind,
        to: destination.value === "." ? undefined : readNamedDestination(destination),
        expression: compile(value, (start, end) => rangeIn(at, value, start, end)),
      };
    }
    case "map":
      return { kind, values: readTable(step.field("values"), readText), otherwise: optional("else", readText) };
    case "unwrap":
    case "drop":
      return { kind };
  }
}

/** A step takes one path or a list of paths. An empty list is left to fail as "not a string". */
function oneOrMore(json: JsonValue): JsonValue[] {
  return Array.isArray(json.value) && json.value.length > 0 ? json.items() : [json];
}

function readTable<T>(json: JsonValue, read: (entry: JsonValue) => T): PlanTable<T> {
  return new Map(json.entries().map(([key, entry]) => [key, { at: entry.nameRange, to: read(entry) }]));
}

function readText(json: JsonValue): PlanText {
  const value = json.text();
  if (NOT_XML_CHARACTER.test(value)) json.fail("this string has a character that XML cannot hold");
  return { value, at: json.range };
}
