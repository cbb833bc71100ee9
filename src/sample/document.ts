// Makes one valid document: builds it by a set of choices, validates it, and revises it until the validator accepts it.
import { type BuiltElement, CannotBuild, elementsIn, type FinishOptions, finishDocument } from "../instances/index.js";
import { grammarOf } from "../load/exact-grammar.js";
import type { ElementDeclaration } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { preventsVerdict } from "../support/errors.js";
import type { Random } from "../support/random.js";
import { exactRules } from "../validate/grammars.js";
import { ValidationSeries } from "../validate/index.js";
import type { SampleBuilder } from "./builder.js";
import type { Choices } from "./choices/choices.js";
import { linkIds } from "./link-ids.js";
import { Reviser } from "./revise.js";
import { removeAmbiguousReferences, separateKeys } from "./separate-keys.js";
import { adoptAssignedTypes } from "./type-tables.js";

export interface Attempt {
  readonly root: BuiltElement;
  readonly text: string;
  /** Empty if the document is valid. */
  readonly errors: readonly Diagnostic[];
  /** If parts were removed to make the document valid, the first rule that it broke with them. */
  readonly removedFor?: Diagnostic;
}

/** Each revision validates the whole document, so a large one gets fewer: about this many elements in all. */
const ELEMENTS_TO_VALIDATE = 60_000;
const REVISIONS = { least: 36, most: 600 } as const;
/** An element that keeps failing is removed early enough for the ones around it to be revised in turn. */
const REVISIONS_PER_PATIENCE = 8;

/** Throws CannotBuild. */
export function makeValid(
  builder: SampleBuilder,
  root: BuiltElement,
  random: Random,
  options: FinishOptions,
  mostRevisions: number = REVISIONS.most,
): Attempt {
  linkIds(root);
  separateKeys(builder, root);
  let { text, errors } = checked(builder, root, options);
  if (errors.length === 0) return { root, text, errors };
  const [first] = errors;
  const size = [...elementsIn(root)].length;
  const revisions = Math.min(Math.max(ELEMENTS_TO_VALIDATE / size, REVISIONS.least), mostRevisions);
  const reviser = new Reviser(builder, random, revisions / REVISIONS_PER_PATIENCE);
  for (let revision = 0; revision < revisions && errors.length > 0 && !errors.some(isFinal); revision++) {
    // A new type may choose yet another, so every second round is left to the other changes.
    const hasNewTypes = revision % 2 === 0 && adoptAssignedTypes(builder, root, text, options);
    if (!hasNewTypes) reviser.revise(root, errors);
    ({ text, errors } = checked(builder, root, options));
  }
  return { root, text, errors, removedFor: reviser.hasRemoved ? first : undefined };
}

/** No revision helps against a limit, or where a grammar does not have the element as a root. */
function isFinal(error: Diagnostic): boolean {
  return preventsVerdict(error) || error.code === "cvc-elt.1.a";
}

/** The builder knows a DTD or a RELAX NG schema only as XSD can approximate it, so the grammar itself has the last word. */
function checked(builder: SampleBuilder, root: BuiltElement, options: FinishOptions): Pick<Attempt, "text" | "errors"> {
  const { schema } = builder.alternatives;
  let { text, errors } = finishDocument(builder, root, options);
  if (errors.length === 0 && removeAmbiguousReferences(builder, root)) {
    ({ text, errors } = finishDocument(builder, root, options));
  }
  if (errors.length > 0 || options.isExcerpt || !grammarOf(schema)) return { text, errors };
  const series = new ValidationSeries(exactRules(schema), { limits: options.limits, maxErrors: 0 });
  return { text, errors: series.validateWhole(text, "<sample>").diagnostics };
}

/** An element with all that the choices give it. Throws CannotBuild. */
export function buildElement(builder: SampleBuilder, declaration: ElementDeclaration, choices: Choices): BuiltElement {
  return builder.grow(builder.create({ name: declaration.name, declaration }), choices);
}

/** Undefined where `build` throws CannotBuild. */
export function unlessImpossible<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof CannotBuild) return undefined;
    throw error;
  }
}
