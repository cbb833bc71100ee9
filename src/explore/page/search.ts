// Finds components by their names, enumerated values and documentation, the best match first.
import { append } from "../../support/memo.js";
import type { ComponentData, Ref } from "../page-data.js";
import { labelOf } from "./labels.js";
import { particlesIn, type SchemaIndex } from "./schema-index.js";

export interface Match {
  readonly ref: Ref;
  /** The documentation or value that matched, where the name alone did not. */
  readonly text?: string;
}

interface Entry {
  readonly ref: Ref;
  /** In lower case, with its prefix and `@`, and without them. */
  readonly label: string;
  readonly local: string;
  /** The first letter of each word of the name: "asp" for AccountingSupplierParty. */
  readonly initials: string;
  readonly texts: readonly string[];
  readonly allText: string;
  /** Orders entries that match equally well. */
  readonly kindRank: number;
}

const KIND_ORDER: readonly ComponentData["kind"][] = [
  "element",
  "attribute",
  "complex",
  "simple",
  "group",
  "attribute-group",
];

/** How well an entry matches, the best first. */
const RANKS = { exact: 0, start: 1, inName: 2, initials: 3, inText: 4 } as const;

export function wordsOf(query: string): string[] {
  return query.toLowerCase().match(/[^\s<>]+/g) ?? [];
}

/** Indexes a schema, and gives the function that searches it. Every word of a query must match. */
export function searcher(schema: SchemaIndex): (query: string) => Match[] {
  const texts = textsByComponent(schema);
  const entries = schema
    .filter(({ name }) => name !== undefined)
    .map((ref): Entry => {
      const label = labelOf(schema, ref);
      const local = label.replace(/^@?([^:]*:)?/, "");
      const initials = local.match(/\p{Lu}|(?<=^|[-_.])[^-_.]/gu)?.join("") ?? "";
      const own = texts.get(ref) ?? [];
      return {
        ref,
        label: label.toLowerCase(),
        local: local.toLowerCase(),
        initials: initials.toLowerCase(),
        texts: own,
        allText: own.join("\n").toLowerCase(),
        kindRank: KIND_ORDER.indexOf(schema.at(ref).kind),
      };
    });

  return (query) => {
    const words = wordsOf(query);
    const found = (words.length > 0 ? entries : []).flatMap((entry) => {
      const rank = rankOf(entry, words);
      return rank === undefined ? [] : { entry, rank };
    });
    found.sort(
      (a, b) => a.rank - b.rank || a.entry.kindRank - b.entry.kindRank || a.entry.local.length - b.entry.local.length,
    );
    return found.map(({ entry, rank }) => ({
      ref: entry.ref,
      text: rank === RANKS.inText ? bestText(entry, words) : undefined,
    }));
  };
}

function rankOf({ label, local, initials, allText }: Entry, words: readonly string[]): number | undefined {
  // "issue date" is how one says IssueDate, or issue-date.
  const spellings = [words.join(""), words.join("-")];
  if (spellings.some((name) => local === name || label === name)) return RANKS.exact;
  if (spellings.some((name) => local.startsWith(name))) return RANKS.start;
  if (words.every((word) => label.includes(word))) return RANKS.inName;
  if (initials.length > 1 && initials === spellings[0]) return RANKS.initials;
  return words.every((word) => label.includes(word) || allText.includes(word)) ? RANKS.inText : undefined;
}

function bestText({ texts }: Entry, words: readonly string[]): string {
  const hits = (text: string): number => words.filter((word) => text.toLowerCase().includes(word)).length;
  return texts.reduce((best, text) => (hits(text) > hits(best) ? text : best));
}

/** All that is written about each component, also in references to it and in its anonymous type. */
function textsByComponent(schema: SchemaIndex): Map<Ref, string[]> {
  const texts = new Map<Ref, string[]>();
  const add = (ref: Ref, text: string | undefined): void => {
    if (text) append(texts, schema.shownAt(ref), text);
  };
  for (const [ref, component] of schema.data.components.entries()) {
    add(ref, component.documentation);
    for (const particle of "content" in component ? particlesIn(component.content) : []) {
      add("element" in particle ? particle.element : ref, particle.documentation);
    }
    for (const { value, documentation } of (component.kind === "simple" && component.values) || []) {
      add(ref, `Value ${value}${documentation ? `: ${documentation}` : ""}`);
    }
  }
  for (const { attribute, documentation } of schema.data.attributeUses) add(attribute, documentation);
  return texts;
}
