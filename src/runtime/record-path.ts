// Reads the path that `records` takes, such as /feed/item, and checks that the schema has such elements.
import { allowsName } from "../content/index.js";
import {
  concreteElementsFor,
  contentParticle,
  type ElementDeclaration,
  isDerivedFrom,
  leavesOf,
  openContentOf,
  type Schema,
} from "../schema/index.js";
import { listOf, quote } from "../support/diagnostic.js";
import type { QName } from "../support/qname.js";
import { didYouMean } from "../support/suggest.js";
import { badArgument } from "./errors.js";

/** Without a namespace, a step matches its local name in any namespace. */
export interface PathStep {
  /** The declarations that the step can match. */
  readonly elements: readonly ElementDeclaration[];
  readonly namespace: string | undefined;
  readonly local: string;
}

const STEP = /\/(?:\{([^}]*)\})?([^/{}]+)/gy;

export function matchesStep({ namespace, local }: Omit<PathStep, "elements">, name: QName): boolean {
  return local === name.local && (namespace === undefined || namespace === name.namespace);
}

/** A path that matches nothing would look like an empty feed, so one that can never match is refused. */
export function readRecordPath(schema: Schema, path: string): PathStep[] {
  const found = typeof path === "string" ? [...path.matchAll(STEP)] : [];
  if (found.length === 0 || found.map(([text]) => text).join("") !== path) {
    throw badArgument(
      `${quote(String(path))} is not a path of records`,
      "name each element from the root, as in /feed/item",
    );
  }
  const steps = found.map(([, namespace, local]) => ({ namespace, local }));
  const checked: PathStep[] = [];
  let candidates = [...schema.elements.values()].filter(({ abstract }) => !abstract);
  for (const [i, step] of steps.entries()) {
    const matching = candidates.filter(({ name }) => matchesStep(step, name));
    if (matching.length === 0) {
      const names = [...new Set(candidates.map(({ name }) => name.local))];
      const place = i === 0 ? "as a root" : `in <${steps[i - 1].local}>`;
      const hint = didYouMean(step.local, names) ?? (names.length > 0 ? `expected ${listOf(names)}` : undefined);
      throw badArgument(`the schema has no ${quote(found[i][0].slice(1))} ${place}`, hint);
    }
    checked.push({ ...step, elements: matching });
    candidates = [...new Set(matching.flatMap((element) => childrenOf(schema, element)))];
  }
  return checked;
}

/** The declarations that a child can have, under the element's own type, an alternative, or one that `xsi:type` names. */
function childrenOf(schema: Schema, { type, typeTable }: ElementDeclaration): ElementDeclaration[] {
  const types = new Set([type, ...[...schema.types.values()].filter((other) => isDerivedFrom(other, type))]);
  for (const alternative of typeTable?.alternatives ?? []) types.add(alternative.type);
  if (typeTable) types.add(typeTable.defaultType);
  const open = [...types].flatMap((each) => openContentOf(each)?.wildcard ?? []);
  const leaves = [...types].flatMap((each) => contentParticle(each) ?? []).flatMap((particle) => leavesOf(particle));
  return [...leaves.map(({ term }) => term), ...open].flatMap((term) => {
    if (term.kind === "element") return concreteElementsFor(term);
    if (term.kind !== "wildcard" || term.processContents === "skip") return [];
    return [...schema.elements.values()].filter(({ name }) => allowsName(term.constraint, name));
  });
}
