// Matches the names in the options `only`, `keep` and `single` to the types and members of a schema.
import { type ContentLeaf, isModelGroup, type Particle, particlesIn, type Schema } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { nameKey } from "../../support/qname.js";
import { didYouMean } from "../../support/suggest.js";
import { namespacesInScope } from "../../xml/tree.js";
import { type ContentDefinition, definitionLabel } from "./content-definitions.js";
import type { ReasonToLeave, RepeatedGroup } from "./repeated-groups.js";

/**
 * A name is written `local`, `prefix:local` or `{namespace}local`. An anonymous type is named by its element, `lines`,
 * or by a path, `order/lines`.
 */
export interface RelaxationOptions {
  /** Members that get `maxOccurs="1"`, each as `NAME` or `TYPE/NAME`. */
  readonly single?: readonly string[];
  /** Rewrite these types and no others. */
  readonly only?: readonly string[];
  /** Leave these types as they are. */
  readonly keep?: readonly string[];
  /** Also rewrite members that repeat together, such as `(key, val?)+`. */
  readonly flatten?: boolean;
  /** Also rewrite a choice with a member whose Java name something else in its type has, such as an attribute. */
  readonly allowClashes?: boolean;
  /** Prepare the schema for this binder: JAXB's xjc, or .NET's xsd.exe. */
  readonly for?: "xjc" | "dotnet";
  /** With `for: "xjc"`: for xjc 3 and 4, whose classes use `jakarta.xml.bind`. */
  readonly jakarta?: boolean;
  /** With `for`: rewrite nothing, so that every list keeps its order. */
  readonly keepOrder?: boolean;
}

export interface PlanOptions extends RelaxationOptions {
  /** What a repeated choice becomes: a sequence of lists, which is the default, or an `xs:all` of XSD 1.1. */
  readonly to?: "sequence" | "all";
  /** The plan is for TypeScript types, and no schema is written. So the checks of java-checks.ts do not apply. */
  readonly ignoresXjc?: boolean;
}

interface RelaxationSelection {
  /** Gives a reason where `only` or `keep` says to leave the definition as it is. */
  reasonToExclude(definition: ContentDefinition): ReasonToLeave | undefined;
  isSingle(definition: ContentDefinition, member: ContentLeaf): boolean;
}

/** Throws UsageError for a name that matches nothing. */
export function readSelection(
  schema: Schema,
  definitions: readonly ContentDefinition[],
  groups: readonly RepeatedGroup[],
  { single = [], only = [], keep = [], flatten }: RelaxationOptions,
): RelaxationSelection {
  const main = schema.documents.filter(({ xml }) => xml === schema.documents[0].xml);
  const prefixes = main.flatMap(({ root }) => [...namespacesInScope(root)]).filter(([prefix]) => prefix !== "");
  const spellings = (namespace: string, local: string): string[] => [
    local,
    nameKey({ namespace, local }),
    ...prefixes.filter(([, bound]) => bound === namespace).map(([prefix]) => `${prefix}:${local}`),
  ];
  const typeNames = ({ namespace, path }: ContentDefinition): string[] =>
    path().flatMap((_, start, names) => spellings(namespace, names.slice(start).join("/")));
  const memberNames = (definition: ContentDefinition, { term }: ContentLeaf): string[] => {
    const names = term.kind === "element" ? spellings(term.name.namespace, term.name.local) : [];
    return [...names, ...typeNames(definition).flatMap((type) => names.map((name) => `${type}/${name}`))];
  };
  // A member that an earlier run made single still matches, so that the same command can run on its own output.
  const alreadySingle = ({ ownParticle }: ContentDefinition): ContentLeaf[] =>
    (ownParticle ? particlesIn(ownParticle) : [])
      .flatMap(membersIfAlreadyRelaxed)
      .filter(({ min, max }) => max === 1 && (min === 0 || flatten));

  requireMatches("--only", only, "complex type", () => definitions.flatMap(typeNames));
  requireMatches("--keep", keep, "complex type", () => definitions.flatMap(typeNames));
  requireMatches("--single", single, "member of a repeated choice", () => [
    ...groups.flatMap(({ definedIn, members }) => members.flatMap((member) => memberNames(definedIn, member))),
    ...definitions.flatMap((each) => alreadySingle(each).flatMap((member) => memberNames(each, member))),
  ]);

  const [singles, chosen, kept] = [single, only, keep].map((names) => new Set(names));
  const isAmong = (names: ReadonlySet<string>, definition: ContentDefinition): boolean =>
    names.size > 0 && typeNames(definition).some((name) => names.has(name));
  return {
    reasonToExclude(definition) {
      const code = "not-selected";
      if (isAmong(kept, definition)) return { code, message: `--keep names ${definitionLabel(definition)}` };
      if (chosen.size === 0 || isAmong(chosen, definition)) return undefined;
      return { code, message: `--only does not name ${definitionLabel(definition)}` };
    },
    isSingle: (definition, member) =>
      singles.size > 0 && memberNames(definition, member).some((name) => singles.has(name)),
  };
}

/** The members of a particle that looks like relaxed output: a sequence that holds no choice or repeated group. */
function membersIfAlreadyRelaxed({ term, max }: Particle): ContentLeaf[] {
  if (term.kind !== "sequence" || max > 1) return [];
  const groups = term.particles.filter((member) => isModelGroup(member.term));
  if (groups.some((group) => group.term.kind !== "sequence" || group.max > 1)) return [];
  return term.particles.filter((member): member is ContentLeaf => !isModelGroup(member.term));
}

function requireMatches(option: string, names: readonly string[], what: string, candidates: () => string[]): void {
  if (names.length === 0) return;
  const known = new Set(candidates());
  const unknown = names.find((name) => !known.has(name));
  if (unknown === undefined) return;
  throw new UsageError(`${option} ${quote(unknown, 200)} matches no ${what}`, didYouMean(unknown, known));
}
