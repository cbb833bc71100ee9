// Finds the change of the schema that causes each change of the generated model, so that the report shows them as one.
import { type TypeDefinition, usesOf } from "../schema/index.js";
import { append } from "../support/memo.js";
import type { XmlElement } from "../xml/tree.js";
import type { PendingChange } from "./changes.js";
import { typePath } from "./compare/globals.js";
import type { ModelChange } from "./model-changes.js";
import type { PairRoutes } from "./routes.js";
import { ruleFor } from "./rules.js";

/** For each kind of change in the model, the ids of the schema changes that can cause it. */
const CAUSES: Readonly<Record<ModelChange["kind"], RegExp>> = {
  presence: /^(?!enumeration|facet|identity|assertion).*(added|removed|renamed)$|^(abstract|content-kind)-/,
  count: /occurs|made-|^(content|order)-changed/,
  type: /^(type-changed|enumeration|facet|pattern|content-kind|substitute|alternative)/,
  nil: /^nillable/,
  abstract: /^abstract/,
};

/** Adds each change of the model to the change that causes it. One without a cause becomes a `model-changed`. */
export function withModelChanges(
  pending: readonly PendingChange[],
  changes: readonly ModelChange[],
  routes: PairRoutes,
): PendingChange[] {
  const byComponent = new Map<unknown, PendingChange[]>();
  for (const each of pending) {
    for (const component of new Set([...(each.about ?? []), ...each.sources]))
      if (component) append(byComponent, component, each);
  }
  const causesAmong = (components: readonly unknown[]): PendingChange[] =>
    components.flatMap((each) => byComponent.get(each) ?? []).filter(({ id }) => id !== "documentation-changed");
  const paths = pathsOfTypes(routes);
  const all = [...pending];
  for (const change of changes) {
    const { kind, about, sources, owner, label, message, effect } = change;
    const near = causesAmong(about);
    // An anonymous type is added or removed with the declaration around it.
    const ancestors = sources.flatMap(ancestorsOf);
    const fitting = near.filter(({ id }) => CAUSES[kind].test(id));
    const cause =
      fitting.find(({ id }) => id.endsWith(effect === "additive" ? "added" : "removed")) ??
      fitting[0] ??
      near[0] ??
      (kind === "presence" ? causesAmong(ancestors).find((each) => isAboutAny(each, ancestors)) : undefined);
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

/** The path of the first element or attribute that has each type. */
function pathsOfTypes(routes: PairRoutes): Map<TypeDefinition | undefined, string> {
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
  return paths;
}

/**
 * Whether a schema change is about one of the `elements`. Only the side that has the component counts, because
 * on the other side a change points at whatever would hold it.
 */
function isAboutAny({ id, sources: [a, b] }: PendingChange, elements: readonly XmlElement[]): boolean {
  const own = id.endsWith("added") ? [b] : id.endsWith("removed") ? [a] : [a, b];
  return elements.some((element) => own.includes(element));
}

function ancestorsOf(source: XmlElement | undefined): XmlElement[] {
  const found: XmlElement[] = [];
  for (let each = source; each?.parent; each = each.parent) found.push(each);
  return found;
}
