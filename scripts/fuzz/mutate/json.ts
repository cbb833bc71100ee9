// Mutations that keep JSON well-formed, so that they get past the parser and reach the checks of the format.
import type { Random } from "../random.js";

type Container = Record<string, unknown>;

/** Drops, doubles or replaces members. A replacement is mostly another member of the same type, or else a stranger. */
export function mutateJson(random: Random, text: string, strangers: readonly unknown[]): string {
  const root = { json: JSON.parse(text) };
  for (let edits = random.few(4); edits > 0; edits--) {
    const members = membersOf(root);
    const [owner, key] = random.pick(members);
    const old = owner[key];
    const alike = members.map(([container, name]) => container[name]).filter((value) => typeof value === typeof old);
    const roll = random.below(6);
    if (roll === 0 && Array.isArray(owner)) owner.splice(Number(key), 1, ...random.pick([[], [old, old]]));
    else if (roll === 0 && owner !== root) delete owner[key];
    else if (roll === 1 && typeof old === "number") owner[key] = old + random.pick([-1, 1]);
    else owner[key] = structuredClone(random.pick(roll === 2 ? strangers : alike));
  }
  return JSON.stringify(root.json);
}

function membersOf(root: Container): [Container, string][] {
  const members = Object.keys(root).map((key): [Container, string] => [root, key]);
  for (const [owner, key] of members) {
    const value = owner[key];
    if (typeof value !== "object" || value === null) continue;
    for (const name of Object.keys(value)) members.push([value as Container, name]);
  }
  return members;
}
