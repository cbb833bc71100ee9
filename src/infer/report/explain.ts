// The documentation that `--explain` puts on each declaration, such as:
//
//   In 3 of 4 parents, 7 times in all. From 17 to 93. 3 different values: "17", "40" and "93".
import { listOf, plural, quote } from "../../support/diagnostic.js";
import { sum } from "../collections.js";
import type { TypeNode } from "../learn/type-graph.js";
import { KIND } from "../profile/lexical-kinds.js";
import { mergeValues } from "../profile/merge.js";
import { type ContextUsage, emptyValues, occurrencesOf, type SeenValues } from "../profile/profile.js";
import { figure, outOf } from "./figures.js";
import { valueEvidence } from "./values.js";

/** `nodes` are the types that share the declaration. */
export function explainChild(nodes: readonly TypeNode[], name: string): string {
  const parents = nodes.map(({ usage }) => usage);
  const own = [...new Set(nodes.flatMap(({ children }) => children.get(name)?.representative.usage ?? []))];
  const uses = parents.flatMap(({ children }) => children.get(name) ?? []);
  const [present, times] = [sum(uses, ({ count }) => count), sum(uses, occurrencesOf)];
  const all = sum(parents, ({ count, nils }) => count - nils);
  const presence = `In ${outOf(present, all)} parents${times > present ? `, ${figure(times)} times in all` : ""}.`;
  return [presence, ...textSentences(own)].join(" ");
}

export function explainGlobal(own: ContextUsage): string {
  return [`Seen ${own.count === 1 ? "once" : `${figure(own.count)} times`}.`, ...textSentences([own])].join(" ");
}

export function explainAttribute(nodes: readonly TypeNode[], name: string): string {
  const elements = nodes.map(({ usage }) => usage);
  const uses = elements.flatMap(({ attributes }) => attributes.get(name) ?? []);
  const present = sum(uses, ({ count }) => count);
  const all = sum(elements, ({ count }) => count);
  const presence = `On ${outOf(present, all)} elements.`;
  return [presence, ...valueSentences(uses.map(({ values }) => values))].join(" ");
}

function textSentences(own: readonly ContextUsage[]): string[] {
  return own.some(({ children, open }) => open || children.size > 0) ? [] : valueSentences(own.map(({ text }) => text));
}

function valueSentences(all: readonly SeenValues[]): string[] {
  const values = emptyValues();
  for (const each of all) mergeValues(values, each);
  if (values.kinds === 0) return [];
  const { least, greatest, distinct, examples } = valueEvidence(values);
  if (examples.length === 0) return [distinct === 0 ? "Always empty." : "Free text."];
  const listed = listOf(
    examples.map((value) => quote(value, 40)),
    "and",
  );
  const amount = distinct === undefined ? "Many values" : plural(distinct, "value", "different values");
  return [
    ...(least !== greatest ? [`From ${least} to ${greatest}.`] : []),
    distinct === examples.length ? `${amount}: ${listed}.` : `${amount}, such as ${listed}.`,
    ...(values.kinds & KIND.empty ? ["Sometimes empty."] : []),
  ];
}
