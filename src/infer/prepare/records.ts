// Counts records as documents. The learning code weighs its evidence in documents, since repeats within one document
// prove little. But an export of 500 orders in one file is 500 pieces of evidence, as 500 files of one order are.
//
// The profile does not say in how many records something was seen. The estimate is the most that there can have been:
// a child is in no more records than it has parents, and in no more than those parents are in.
import { sortedEntries, sum } from "../collections.js";
import { CORPUS_SIZE } from "../learn/evidence.js";
import { contextsOfChild, DOCUMENT, occurrencesOf } from "../profile/profile.js";
import type { ProfileDraft } from "./draft.js";

/** Fewer repeats than this, for each document, are a list inside a document rather than the records of an export. */
const LEAST_RECORDS = 50;

/** If the samples are a few files of many records, rewrites each count of documents. Returns the new total. */
export function countRecordsAsDocuments(draft: ProfileDraft): number {
  const documents = draft.usage(DOCUMENT).count;
  if (documents >= CORPUS_SIZE) return documents;
  const records = recordContexts(draft, LEAST_RECORDS * documents);
  if (records.size === 0) return documents;
  const total = sum(records, (key) => draft.usage(key).count);
  // For each context, in how many records its parents hold it.
  const shares = new Map([...records].map((key) => [key, draft.usage(key).count]));
  for (const [key, share] of shares) {
    const usage = draft.edit(key);
    usage.documents = Math.max(usage.documents, Math.min(usage.count, share, total));
    const inRecords = (count: number): number => Math.min(count, usage.documents);
    for (const attribute of usage.attributes.values()) {
      attribute.documents = Math.max(attribute.documents, inRecords(attribute.count));
    }
    for (const [name, child] of usage.children) {
      child.documents = inRecords(child.count);
      child.repeats = inRecords(Math.max(child.repeats, child.repeaters));
      for (const inner of contextsOfChild(key, name, child))
        shares.set(inner, (shares.get(inner) ?? 0) + child.documents);
    }
  }
  return total;
}

/** The contexts of the outermost elements that repeat, have attributes or children, and occur `least` times. */
function recordContexts(draft: ProfileDraft, least: number): Set<string> {
  const records = new Set<string>();
  const wrappers = new Set([DOCUMENT]);
  for (const key of wrappers) {
    for (const [name, child] of sortedEntries(draft.usage(key).children)) {
      for (const inner of contextsOfChild(key, name, child)) {
        const { attributes, children } = draft.usage(inner);
        if (child.repeats === 0) wrappers.add(inner);
        else if (occurrencesOf(child) >= least && attributes.size + children.size > 0) records.add(inner);
      }
    }
  }
  return records;
}
