// How a match is shown, under the search box and in the view of all matches.
import { appendSome, title, type View } from "./blocks.js";
import { type Content, h } from "./dom.js";
import { counted, KIND_NAMES, labelOf, placeOf, summaryOf } from "./labels.js";
import { hrefOf } from "./routes.js";
import type { SchemaIndex } from "./schema-index.js";
import { type Match, wordsOf } from "./search.js";

const FIRST_RESULTS = 200;
/** An excerpt starts about this many characters before the first word that matched. */
const LEAD = 30;

export function resultLink(schema: SchemaIndex, { ref, text }: Match, query: string): HTMLAnchorElement {
  const escaped = wordsOf(query).map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const words = new RegExp(`(${escaped.join("|")})`, "i");
  const summary = text === undefined ? summaryOf(schema.documentationOf(ref)) : marked(excerpt(text, words), words);
  return h(
    "a",
    { class: "result", href: hrefOf(schema, { view: "component", ref }) },
    h("span", "name", marked(labelOf(schema, ref), words)),
    h("small", {}, ` ${KIND_NAMES[schema.at(ref).kind]} ${placeOf(schema, ref)}`),
    summary && h("span", "summary", summary),
  );
}

function excerpt(text: string, words: RegExp): string {
  const line = text.replace(/\s+/g, " ");
  const at = line.search(words);
  return summaryOf(at > LEAD ? `…${line.slice(line.lastIndexOf(" ", at - LEAD) + 1)}` : line);
}

function marked(text: string, words: RegExp): Content {
  return text.split(words).map((part, index) => (index % 2 ? h("mark", {}, part) : part));
}

export function searchView(schema: SchemaIndex, query: string, matches: readonly Match[]): View {
  const list = h("ul", "results");
  const more = appendSome(list, matches, FIRST_RESULTS, (match) => h("li", {}, resultLink(schema, match, query)));
  return {
    title: `Search: ${query}`,
    content: [title(counted(matches.length, "match", "matches"), query), list, more],
  };
}
