// Finds the changes that only follow from another, so that a report can show them as one.
//
// When <order> loses its child <fax>, the global element <fax> and the type FaxType often go too, and so does all that
// only FaxType used. Each of those is a change of its own, and the loss of the child is their cause.
import { SIDES, type Side } from "../pairing/index.js";
import { contentOf, type ElementDeclaration, type Particle, type TypeDefinition, usesOf } from "../schema/index.js";
import type { PendingChange } from "./changes.js";
import type { ChangeId } from "./rules.js";

/** For each side, the ids of the changes that say that only this side has a global element or a named type. */
const LONE: readonly (readonly ChangeId[])[] = [
  ["global-element-removed", "type-removed"],
  ["global-element-added", "type-added"],
];
/** For each side, the ids of the changes that can leave such a component without a use on the other side. */
const CAUSES: readonly RegExp[] = [
  /^(element|attribute|substitute)-removed|^type-changed/,
  /^(required-)?(element|attribute|substitute)-added|^type-changed/,
];

type Component = ElementDeclaration | TypeDefinition;

/** The cause of each change that has one. Where a cause has a cause in turn, that one is given. */
export function findCauses(changes: readonly PendingChange[]): Map<PendingChange, PendingChange> {
  const causes = new Map<PendingChange, PendingChange>();
  for (const side of SIDES) followLoneComponents(changes, side, causes);
  // A global element that was renamed is renamed in each content model that refers to it.
  const renames = new Map(
    changes.flatMap((each) => (each.id === "global-element-renamed" ? [[each.about?.[0], each]] : [])),
  );
  for (const change of changes) {
    const cause = change.id === "element-renamed" && renames.get(change.about?.[1]);
    if (cause) causes.set(change, cause);
  }
  // The members of a substitution group come and go with their head, and a keyref changes with its key.
  const isChild = ({ id }: PendingChange): boolean => /^(required-)?element-(added|removed)/.test(id);
  const isHead = ({ about: [leaf, declaration] = [] }: PendingChange) => (leaf as Particle).term === declaration;
  const leaders = changes.filter((each) => (isChild(each) ? isHead(each) : each.id.startsWith("identity")));
  const bySubject = new Map(leaders.map((each) => [each.about?.[0], each]));
  for (const change of changes) {
    const [subject, key] = change.about ?? [];
    const leader = isChild(change) ? subject : change.id.startsWith("identity") ? key : undefined;
    const cause = leader === undefined ? undefined : bySubject.get(leader);
    if (cause && cause !== change) causes.set(change, cause);
  }
  for (const [change, cause] of causes) causes.set(change, causes.get(cause) ?? cause);
  return causes;
}

function followLoneComponents(
  changes: readonly PendingChange[],
  side: Side,
  causes: Map<PendingChange, PendingChange>,
) {
  const lone = new Map(changes.flatMap((each) => (LONE[side].includes(each.id) ? [[each.about?.[0], each]] : [])));
  const seen = new Set<Component>();
  const follow = (cause: PendingChange): void => {
    const queue = (cause.about ?? []).flatMap(componentsIn);
    for (const component of queue) {
      const change = lone.get(component);
      const isGlobal = component.kind === "element" ? component.scope === "global" : component.name !== undefined;
      if (seen.has(component) || (isGlobal && !change)) continue;
      seen.add(component);
      if (change && change !== cause) causes.set(change, cause);
      for (const part of partsOf(component)) queue.push(part);
    }
  };
  for (const change of changes) if (CAUSES[side].test(change.id)) follow(change);
  // What is left hangs on a root, which is listed before the types.
  for (const change of lone.values())
    if (change.id.startsWith("global") && !change.needs && !causes.has(change)) follow(change);
  for (const change of lone.values()) if (!causes.has(change)) follow(change);
}

/** The element declaration or type that an entry of `about` is or has. */
function componentsIn(about: unknown): Component[] {
  const part = about as
    | Component
    | { readonly kind?: undefined; readonly declaration?: { readonly type: TypeDefinition } };
  if (part?.kind === "element" || part?.kind === "simple" || part?.kind === "complex") return [part];
  return part?.declaration ? [part.declaration.type] : [];
}

function partsOf(component: Component): Component[] {
  if (component.kind === "element") return [component.type];
  const base = component.base ? [component.base] : [];
  if (component.kind === "simple")
    return [...base, ...component.memberTypes, ...(component.itemType ? [component.itemType] : [])];
  return [
    ...base,
    ...[...contentOf(component).declared.values()].map(([{ declaration }]) => declaration),
    ...[...usesOf(component).values()].map(({ declaration }) => declaration.type),
  ];
}
