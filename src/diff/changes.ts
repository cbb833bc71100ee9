// From the differences of all pairs to the list of changes: each once, with its places and what it breaks.

import { type Both, SIDES } from "../pairing/index.js";
import { type Schema, type TypeDefinition, usesOf } from "../schema/index.js";
import { type Location, startOf } from "../support/diagnostic.js";
import { append, Keys } from "../support/memo.js";
import { startLocationOf, type XmlElement } from "../xml/tree.js";
import { typePath } from "./compare/globals.js";
import type { Difference } from "./compare/pairs.js";
import { describeSuccessors } from "./compare/wording.js";
import type { Evidence, Site } from "./evidence.js";
import type { ModelChange } from "./model-changes.js";
import { type Change, DIRECTIONS, type Direction } from "./report.js";
import type { Routes } from "./routes.js";
import { type ChangeId, ruleFor } from "./rules.js";

/** A change before it is written out. */
export interface Entry {
  readonly id: ChangeId;
  readonly message: string;
  readonly places: readonly string[];
  readonly sources: Difference["sources"];
  readonly about?: readonly unknown[];
  readonly candidates?: readonly string[];
  readonly witness?: Change["witness"];
  readonly unknown?: Change["witness"];
  readonly model: ModelChange[];
}

export function gatherEntries(routes: Routes, evidence: Evidence): Entry[] {
  const keys = new Keys();
  const groups = new Map<string, Site[]>();
  for (const pair of routes.pairs()) {
    for (const difference of pair.findings().differences)
      append(groups, difference.id + keys.of(difference.key), { pair, difference });
  }
  return [...groups.values()].flatMap((sites) => {
    const witness: Partial<Record<Direction, string>> = {};
    const unknown: Partial<Record<Direction, string>> = {};
    for (const from of SIDES) {
      const attempt = evidence.weigh(sites, from);
      if (attempt && "witness" in attempt) witness[DIRECTIONS[from]] = attempt.witness;
      else if (attempt) unknown[DIRECTIONS[from]] = attempt.reason;
    }
    const isHarmless = Object.keys({ ...witness, ...unknown }).length === 0;
    if (isHarmless && sites.every(({ difference }) => difference.tentative)) return [];
    const [{ difference }] = sites;
    const { id, subject, detail = "", sources } = difference;
    const about = sites.flatMap((site) => site.difference.about ?? []);
    const { remark, candidates } = describeSuccessors(sites.flatMap((site) => site.difference.successors ?? []));
    return {
      id,
      message: ruleFor(id).says(subject, detail) + remark,
      candidates,
      places: placesOf(routes, sites),
      sources,
      about,
      witness,
      unknown,
      model: [],
    };
  });
}

function placesOf(routes: Routes, sites: readonly Site[]): string[] {
  const [first] = sites;
  const { path } = first.difference;
  const usual = sites.filter(({ pair }) => !routes.isRemote(pair));
  const places = (usual.length > 0 ? usual : [first]).flatMap(({ pair, difference }) => {
    const { label = "", against } = difference;
    if (path !== undefined && (!against.some(Boolean) || pair.kind === "document")) return [];
    return routes.placesOf(pair).map((place) => place + label);
  });
  // Any element of a simple type can name another in xsi:type, so a list of those would say nothing.
  const isSimple = path !== undefined && (first.difference.about?.[0] as TypeDefinition | undefined)?.kind === "simple";
  return [...new Set(path === undefined ? places : [path, ...(isSimple ? [] : places)])];
}

/** The changes that can be the cause of each kind of change in the model. */
const CAUSES: Readonly<Record<ModelChange["kind"], RegExp>> = {
  presence: /^(?!enumeration|facet|identity).*(added|removed|renamed)$|^(abstract|content-kind)-/,
  count: /occurs|made-|^(content|order)-changed/,
  type: /^(type-changed|enumeration|facet|pattern|content-kind|substitute)/,
  nil: /^nillable/,
  abstract: /^abstract/,
};

/** Puts each change of the model with the change of the schema that causes it, or else makes it one of its own. */
export function withModelChanges(entries: readonly Entry[], changes: readonly ModelChange[], routes: Routes): Entry[] {
  const byComponent = new Map<unknown, Entry[]>();
  for (const entry of entries) {
    for (const component of new Set([...(entry.about ?? []), ...entry.sources]))
      if (component) append(byComponent, component, entry);
  }
  const paths = new Map<TypeDefinition | undefined, string>([[undefined, ""]]);
  for (const pair of routes.pairs()) {
    for (const type of pair.types ?? []) {
      if (paths.has(type)) continue;
      const path = routes.pathOf(pair);
      paths.set(type, path);
      for (const { declaration } of usesOf(type).values()) {
        const isOwn = !declaration.type.name && !paths.has(declaration.type);
        if (isOwn) paths.set(declaration.type, `${path}/@${declaration.name.local}`);
      }
    }
  }
  const all = [...entries];
  for (const change of changes) {
    const { kind, about, sources, owner, label, message, effect } = change;
    const near = about
      .flatMap((component) => byComponent.get(component) ?? [])
      .filter(({ id }) => id !== "documentation-changed");
    // An anonymous type comes and goes with the declaration that it stands in.
    const around = sources.flatMap(ancestorsOf).flatMap((source) => byComponent.get(source) ?? []);
    const fitting = near.filter(({ id }) => CAUSES[kind].test(id));
    const cause =
      fitting.find(({ id }) => id.endsWith(effect === "additive" ? "added" : "removed")) ??
      fitting[0] ??
      near[0] ??
      around.find(
        ({ id, sources: [a, b] }) =>
          kind === "presence" && id !== "documentation-changed" && isAbout(id, a, b, sources),
      );
    if (cause && effect !== "same") {
      cause.model.push(change);
      continue;
    }
    const type = owner[1] ?? owner[0];
    const path = (paths.get(type) ?? (type ? typePath(type) : "")) + label;
    all.push({
      id: "model-changed",
      message: ruleFor("model-changed").says(message, ""),
      places: [path],
      sources,
      model: effect === "same" ? [] : [change],
    });
  }
  return all;
}

/** On the side that lacks the thing, a change's source is only the definition around it. */
function isAbout(
  id: ChangeId,
  a: XmlElement | undefined,
  b: XmlElement | undefined,
  sources: ModelChange["sources"],
): boolean {
  const own = id.endsWith("added") ? [b] : id.endsWith("removed") ? [a] : [a, b];
  return sources.flatMap(ancestorsOf).some((source) => own.includes(source));
}

function ancestorsOf(source: XmlElement | undefined): XmlElement[] {
  const found: XmlElement[] = [];
  for (let each = source; each?.parent; each = each.parent) found.push(each);
  return found;
}

export function toChange(
  { id, message, places, sources, candidates = [], witness = {}, unknown = {}, model }: Entry,
  schemas: Both<Schema>,
): Change {
  const effect = model.some((each) => each.effect === "breaking") ? "breaking" : "additive";
  const [old, now] = SIDES.map((side): Location => {
    const source = sources[side] ?? schemas[side].documents[0]?.xml.root;
    return source ? startLocationOf(source) : startOf("");
  });
  return {
    id,
    path: places[0],
    message,
    breaks: [
      ...DIRECTIONS.filter((direction) => direction in witness),
      ...(effect === "breaking" ? (["model"] as const) : []),
    ],
    witness,
    ...(Object.keys(unknown).length > 0 && { unknown }),
    ...(model.length > 0 && { model: { effect, messages: [...new Set(model.map((each) => each.message))] } }),
    ...(candidates.length > 0 && { candidates }),
    places,
    old,
    new: now,
  };
}
