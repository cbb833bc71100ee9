// The building blocks of the views: sections, prose, tables, and lists that start short.
import type { Ref } from "../page-data.js";
import { append, button, type Content, h, isEmpty } from "./dom.js";
import { link, numberText, placeOf } from "./labels.js";
import type { SchemaIndex } from "./schema-index.js";

/** What a view gives the frame of the page. */
export interface View {
  readonly title: string;
  readonly content: Content;
}

/** In characters. */
const LONG_TEXT = 700;
const SHORTEST_LEAD = 120;

const FIRST_LINKS = 40;
const FIRST_ROWS = 200;

/** Nothing, if there is nothing to put under the heading. */
export function section(heading: string, ...content: Content[]): Content {
  return !isEmpty(content) && h("section", { "aria-label": heading }, h("h2", {}, heading), content);
}

export function title(kind: string, name: Content, ...after: Content[]): HTMLElement {
  return h("div", "title", h("p", "kind", kind), h("h1", { tabindex: -1 }, name), after);
}

export function prose(text: string | undefined): Content {
  const paragraphs = text?.split("\n\n").map((paragraph) => h("p", { dir: "auto" }, paragraph));
  return paragraphs && h("div", "prose", paragraphs);
}

/** As `prose`, but a long text shows only its first paragraphs until it is opened. */
export function foldedProse(text: string | undefined): Content {
  const fold = text?.indexOf("\n\n", SHORTEST_LEAD) ?? -1;
  if (!text || fold < 0 || text.length < LONG_TEXT) return prose(text);
  const rest = h("details", {}, h("summary", {}, "More documentation"), prose(text.slice(fold + 2)));
  return [prose(text.slice(0, fold)), rest];
}

/** Buttons that scroll to each section of a long view. They are not links, since the address names the component. */
export function sectionBar(sections: readonly HTMLElement[]): Content {
  const buttons = sections.map((target) =>
    button({}, target.ariaLabel ?? "", () => {
      target.scrollIntoView();
      target.tabIndex = -1;
      target.focus({ preventScroll: true });
    }),
  );
  return buttons.length > 2 && h("nav", { class: "sections", "aria-label": "Sections" }, buttons);
}

/** A value from the schema. An empty one is written as a pair of quotation marks. */
export function literal(value: string): HTMLElement {
  return h("code", "literal", value === "" ? '""' : value);
}

/** Terms with their values. A term without a value is left out. */
export function facts(...rows: (readonly [term: string, value: Content])[]): Content {
  const given = rows.filter(([, value]) => !isEmpty(value));
  const items = given.map(([term, value]) => [h("dt", {}, term), h("dd", {}, value)]);
  return given.length > 0 && h("dl", "facts", items);
}

/** A column that is empty in every row is left out. On a narrow screen, each row becomes a card. */
export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Content {
  if (rows.length === 0) return undefined;
  const columns = [...headings.keys()].filter((column) => rows.some((row) => !isEmpty(row[column])));
  const head = columns.map((column) => h("th", { scope: "col" }, headings[column]));
  const body = h("tbody");
  const more = appendSome(body, rows, FIRST_ROWS, (row) => {
    const cells = columns.map((column) => h("td", { "data-heading": headings[column] }, row[column]));
    return h("tr", {}, cells);
  });
  return [h("div", "table", h("table", {}, h("thead", {}, h("tr", {}, head)), body)), more];
}

/** Short items that flow like words. */
export function chips<Item>(items: readonly Item[] | undefined, render: (item: Item) => Content): Content {
  if (!items?.length) return undefined;
  const list = h("ul", "chips");
  return [list, appendSome(list, items, FIRST_LINKS, (item) => h("li", {}, render(item)))];
}

export function links(schema: SchemaIndex, refs: readonly Ref[] | undefined): Content {
  return chips(refs, (ref) => {
    const place = placeOf(schema, ref);
    return [link(schema, ref), place && h("small", {}, ` ${place}`)];
  });
}

/** Draws the first items. Gives a button that draws the rest, if there are more. */
export function appendSome<Item>(
  parent: HTMLElement,
  items: readonly Item[],
  first: number,
  render: (item: Item) => HTMLElement,
): Content {
  append(parent, items.slice(0, first).map(render));
  if (items.length <= first) return undefined;
  const more = button("more", `Show all ${numberText(items.length)}`, () => {
    const rest = items.slice(first).map(render);
    append(parent, rest);
    // The button goes, so the keyboard carries on from the first new item.
    rest[0].tabIndex = -1;
    rest[0].focus({ preventScroll: true });
    more.remove();
  });
  return more;
}
