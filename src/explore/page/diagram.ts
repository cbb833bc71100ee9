// Draws a content model as a tree that grows to the right:
//
//   order ── sequence ─┬─ customer
//                      └─ choice 1..* ─┬─ item
//                                      └─ gift
//
// It is nested lists, whose lines styles/diagram.css draws. So a screen reader can follow it, its boxes are real links,
// and a narrow screen can lay it out downwards.
import type { GroupData, ParticleData, Ref, UntypedListData } from "../page-data.js";
import { append, button, type Content, h } from "./dom.js";
import { type Path, rangeOf } from "./hierarchy.js";
import { counted, labelOf, link, rangeBadge, shareBar, styledName, summaryOf, typeLabel } from "./labels.js";
import type { SchemaIndex } from "./schema-index.js";

/** Groups that nest can multiply, so those after this many boxes start closed. */
const MOST_BOXES = 300;

const COMPOSITOR_HINTS = {
  sequence: "These, in this order",
  choice: "One of these",
  all: "These, in any order",
} as const;

/** One content model as it is being drawn. */
interface Drawing {
  readonly schema: SchemaIndex;
  /** The element, type or group whose content it is. */
  readonly holder: Ref;
  /** From the subject of the view down to `holder`, through the boxes that were opened. */
  readonly path: Path;
  readonly untyped: ReadonlySet<number | undefined>;
  boxes: number;
}

export function diagram(schema: SchemaIndex, holder: Ref): Content {
  if (!schema.contentOf(holder)) return undefined;
  const start = h("div", "stem", h("span", "box self", styledName(labelOf(schema, holder))));
  const attributes = { class: "diagram", role: "group", "aria-label": "Diagram of the content model", tabindex: 0 };
  return h("div", attributes, h("div", "fork", start, contentList(schema, holder, [])));
}

/** The untyped lists of a type, with those that it inherits by extension. */
export function untypedListsOf(schema: SchemaIndex, holder: Ref): UntypedListData[] {
  const lists: UntypedListData[] = [];
  for (const ref of schema.lineageOf(schema.definitionOf(holder))) {
    const type = schema.at(ref);
    if (type.kind !== "complex") break;
    lists.unshift(...(type.untypedLists ?? []));
    if (type.derivation !== "extension") break;
  }
  return lists;
}

function contentList(schema: SchemaIndex, holder: Ref, above: Path): HTMLElement {
  const untyped: Drawing["untyped"] = new Set(untypedListsOf(schema, holder).flatMap(({ particles }) => particles));
  const drawing = { schema, holder, path: [...above, holder], untyped, boxes: 0 };
  const definition = schema.definitionOf(holder);
  const items = layersOf(schema, definition).map(({ particle, type }) => {
    const item = particleItem(drawing, particle);
    if (type !== definition) item.firstElementChild?.append(h("span", "origin", "from ", link(schema, type)));
    return item;
  });
  if (items.length === 1) return h("ul", {}, items);
  const sequence = h("li", "fork", h("div", "stem", compositor("sequence")), h("ul", {}, items));
  if (untyped.has(schema.contentOf(holder)?.id)) markUntyped(sequence);
  return h("ul", {}, sequence);
}

/** What each type in a chain of extensions adds, the first base first. Side by side, they take less room than nested. */
function layersOf(schema: SchemaIndex, type: Ref): { particle: ParticleData; type: Ref }[] {
  const content = schema.contentOf(type);
  if (!content) return [];
  const [first, ...added] = "particles" in content ? content.particles : [content];
  const inherits = first && "contentOf" in first && schema.at(first.contentOf).kind === "complex";
  if (!inherits) return [{ particle: content, type }];
  return [...layersOf(schema, first.contentOf), ...added.map((particle) => ({ particle, type }))];
}

function particleList(drawing: Drawing, particles: readonly ParticleData[]): HTMLElement {
  const items = particles.map((particle) => particleItem(drawing, particle));
  return h("ul", {}, items);
}

function particleItem(drawing: Drawing, particle: ParticleData): HTMLElement {
  drawing.boxes++;
  const item = itemFor(drawing, particle);
  const { min, max } = rangeOf(particle);
  item.classList.toggle("optional", min === 0);
  item.classList.toggle("repeated", max > 1);
  if (drawing.untyped.has(particle.id)) markUntyped(item);
  return item;
}

function markUntyped(item: HTMLElement): void {
  item.classList.add("untyped");
  item.firstElementChild?.append(h("span", "mark", "untyped list"));
}

function itemFor(drawing: Drawing, particle: ParticleData): HTMLElement {
  if ("element" in particle) return elementItem(drawing, particle, particle.element);
  if ("contentOf" in particle) return groupItem(drawing, particle, particle.contentOf);
  const count = rangeBadge(rangeOf(particle));
  if ("wildcard" in particle) {
    const stem = h("div", "stem", h("span", "box wildcard", "any element"), count);
    return h("li", "leaf", stem, h("span", "remark", particle.wildcard));
  }
  const stem = h("div", "stem", compositor(particle.compositor, particle.documentation), count);
  return h("li", "fork", stem, particleList(drawing, particle.particles));
}

function compositor(kind: keyof typeof COMPOSITOR_HINTS, documentation?: string): HTMLElement {
  const title = [COMPOSITOR_HINTS[kind], summaryOf(documentation)].join("\n").trim();
  return h("span", { class: `box compositor ${kind}`, title }, kind);
}

function elementItem({ schema, holder, path }: Drawing, particle: ParticleData, ref: Ref): HTMLElement {
  const element = schema.at(ref);
  const substitutes = (element.kind === "element" && element.substitutes?.length) || 0;
  const summary = summaryOf(particle.documentation ?? schema.documentationOf(ref));
  const box = link(schema, ref, element.flags?.includes("abstract") ? "box abstract" : "box");
  box.dataset.path = path.join();
  const stem = h(
    "div",
    "stem",
    box,
    rangeBadge(rangeOf(particle)),
    substitutes > 0 && h("span", "count", `(${counted(substitutes, "substitute")})`),
  );
  const item = h(
    "li",
    "leaf",
    stem,
    h("span", "used", shareBar(schema, holder, ref)),
    h("span", "type", typeInBrief(schema, ref)),
    h("span", { class: "summary", title: summary || undefined }, summary),
  );
  if (schema.contentOf(ref)) addOpener(item, labelOf(schema, ref), () => contentList(schema, ref, path));
  return item;
}

/** A type that is named after its element says nothing new. For text, the base that gives the rules is shown. */
function typeInBrief(schema: SchemaIndex, element: Ref): Content {
  const ref = schema.definitionOf(element);
  const type = schema.at(ref);
  const stem = type.name?.replace(/[-_]?type$/i, "");
  if (stem?.toLowerCase() !== schema.at(element).name?.toLowerCase()) return typeLabel(schema, ref);
  const text = type.kind === "complex" ? type.text : ref;
  if (text === undefined) return undefined;
  const lineage = schema.lineageOf(text);
  const restricted = lineage.find((each) => "facets" in schema.at(each) || "values" in schema.at(each));
  return typeLabel(schema, restricted ?? lineage[lineage.length - 1]);
}

/** A named group: its compositor, with a link to the definition underneath. */
function groupItem(drawing: Drawing, particle: ParticleData, ref: Ref): HTMLElement {
  const { schema } = drawing;
  const { content, documentation } = schema.at(ref) as GroupData;
  const members = content.particles;
  const origin = h("span", "origin", "group ", link(schema, ref));
  const stem = h("div", "stem", compositor(content.compositor, documentation), rangeBadge(rangeOf(particle)), origin);
  const item = h("li", "leaf", stem);
  if (drawing.boxes < MOST_BOXES) {
    item.className = "fork";
    item.append(particleList(drawing, members));
  } else addOpener(item, labelOf(schema, ref), () => particleList(drawing, members));
  return item;
}

/** Adds a button that draws the item's own content beside it, and hides that again. */
function addOpener(item: HTMLElement, name: string, draw: () => HTMLElement): void {
  let list: HTMLElement | undefined;
  const opener = button({ class: "opener", "aria-expanded": "false", "aria-label": `Content of ${name}` }, "", () => {
    const opens = !list?.isConnected;
    list ??= draw();
    if (opens) append(item, list);
    else list.remove();
    item.classList.toggle("fork", opens);
    item.classList.toggle("leaf", !opens);
    opener.setAttribute("aria-expanded", String(opens));
  });
  item.firstElementChild?.firstElementChild?.after(opener);
}
