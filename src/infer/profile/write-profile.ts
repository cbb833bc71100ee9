import { compareText } from "../../support/order.js";
import { KIND } from "./lexical-kinds.js";
import { contextSteps, type Profile, type Usage, type Values } from "./profile.js";

export const PROFILE_FORMAT = "xmlkit-profile";
export const PROFILE_VERSION = 1;

export function sortedEntries<Value>(map: ReadonlyMap<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

/** Canonical JSON, one context on each line: equal profiles give equal bytes. */
export function writeProfile({ contexts, prefixes }: Profile): string {
  const header = JSON.stringify({
    format: PROFILE_FORMAT,
    version: PROFILE_VERSION,
    prefixes: sortedEntries(prefixes),
  });
  const lines = sortedEntries(contexts).map(([key, usage]) => JSON.stringify(contextJson(key, usage)));
  return `${header.slice(0, -1)},"contexts":[\n${lines.join(",\n")}\n]}\n`;
}

function contextJson(key: string, usage: Usage): object {
  return {
    path: contextSteps(key),
    count: usage.count,
    documents: usage.documents,
    nils: usage.nils,
    hasText: usage.hasText,
    text: valuesJson(usage.text),
    attributes: sortedEntries(usage.attributes).map(([name, { count, documents, values }]) => ({
      name,
      count,
      documents,
      values: valuesJson(values),
    })),
    children: sortedEntries(usage.children).map(([name, child]) => ({
      name,
      count: child.count,
      documents: child.documents,
      repeats: child.repeats,
      first: child.first,
      last: child.last,
      next: sortedEntries(child.next),
      untyped: child.untyped,
      types: [...child.types].sort(compareText),
      nillable: child.nillable,
      broken: child.broken,
    })),
  };
}

function valuesJson({ kinds, distinct }: Values): object {
  return {
    kinds: Object.entries(KIND).flatMap(([name, bit]) => (kinds & bit ? [name] : [])),
    distinct: distinct ? sortedEntries(distinct).map(([value, tally]) => [value, tally.count, tally.documents]) : null,
  };
}
