// Pairs the two schemas of a migration, and finds the changes of namespace between them.
import { Pairing } from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import type { ParsedStep, StepOf } from "./plan/parsed-step.js";
import { type NamespaceMove, type NamespaceMoves, namespaceMove } from "./steps/namespaces.js";

interface PairedVersions {
  readonly pairing: Pairing;
  /** The changes that the plan states, and those together with the ones that the schemas imply. */
  readonly stated: NamespaceMoves;
  readonly all: NamespaceMoves;
}

export function pairVersions(
  from: Schema,
  to: Schema,
  steps: readonly ParsedStep[],
  isOneOfSeveral = false,
): PairedVersions {
  const move = (old: string, next: string, step?: StepOf<"namespace">): [string, NamespaceMove] => [
    old,
    { ...namespaceMove([from, to], old, next, step?.location?.value), guess: step?.isGuess ? step : undefined },
  ];
  const stated = steps.flatMap((step) =>
    step.kind === "namespace" ? [move(step.from.value, step.to.value, step)] : [],
  );
  const statedTargets = stated.map(([old, { to }]) => [old, to] as const);
  const pairing = new Pairing(from, to, statedTargets);
  const derived = pairing.namespaceMatches.map((match) => move(match.old, match.new));
  // A later hop can follow a schema hint only if each hop has kept it up to date, also where its namespace stays.
  const kept = isOneOfSeveral
    ? from.documents.map(({ targetNamespace }) => move(targetNamespace, targetNamespace))
    : [];
  return { pairing, stated: new Map(stated), all: new Map([...kept, ...derived, ...stated]) };
}
