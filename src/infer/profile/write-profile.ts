// Writes a profile as JSON, for `--save-profile`. read-profile.ts reads it back.
import { compareText } from "../../support/order.js";
import { sortedEntries } from "../collections.js";
import { KIND } from "./lexical-kinds.js";
import { type ContextUsage, contextSteps, type Profile, type SeenValues } from "./profile.js";

export const PROFILE_FORMAT = "xmlkit-profile";
export const PROFILE_VERSION = 2;

/** Everything is sorted, so equal profiles give equal bytes. Each context has a line of its own, which suits diffs. */
export function writeProfile({ contexts, prefixes }: Profile): string {
  const header = JSON.stringify({
    format: PROFILE_FORMAT,
    version: PROFILE_VERSION,
    prefixes: sortedEntries(prefixes),
  });
  const lines = sortedEntries(contexts).map(([key, usage]) => JSON.stringify(contextJson(key, usage)));
  return `${header.slice(0, -1)},"contexts":[\n${lines.join(",\n")}\n]}\n`;
}

function contextJson(key: string, usage: ContextUsage): object {
  return {
    path: contextSteps(key),
    count: usage.count,
    documents: usage.documents,
    nils: usage.nils,
    hasText: usage.hasText,
    open: usage.open,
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
      repeaters: child.repeaters,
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

function valuesJson({ kinds, distinct, byKind }: SeenValues): object {
  const summaries = Object.entries(KIND).flatMap(([name, bit]) => {
    const summary = byKind?.get(bit);
    return summary ? [[name, summary.count, summary.least, summary.greatest]] : [];
  });
  return {
    kinds: Object.entries(KIND).flatMap(([name, bit]) => (kinds & bit ? [name] : [])),
    distinct: distinct ? sortedEntries(distinct).map(([value, tally]) => [value, tally.count, tally.documents]) : null,
    byKind: byKind ? summaries : null,
  };
}
