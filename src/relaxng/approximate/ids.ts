// Decides whether attributes stay IDs. XSD and DTDs allow an element only one ID, and an attribute only one type.
// If one ID cannot be kept, references to it would not resolve, so IDs are kept everywhere or nowhere.
import type { SourceRange } from "../../support/diagnostic.js";
import type { Warnings } from "../problems.js";
import type { AttributePattern } from "../simplified/model.js";
import { type IdType, idTypeOf } from "../simplified/traits.js";
import type { AttributeSet, PlainAttribute } from "./attributes.js";

const isIdentifying = ({ content }: AttributePattern): boolean => idTypeOf(content) !== undefined;

/** Says which attributes stay IDs during one attempt at writing a schema, and notes whether the attempt lost one. */
export class IdPolicy {
  /** The first place where an ID was met, and the first where one could not be kept. */
  met: SourceRange | undefined;
  lost: SourceRange | undefined;

  constructor(readonly keeps: boolean) {}

  /** The ID-type that an attribute keeps, if any. */
  typeOf({ patterns }: PlainAttribute): IdType | undefined {
    if (!this.keeps || !patterns.some(isIdentifying)) return undefined;
    const types = new Set(patterns.map(({ content }) => idTypeOf(content)));
    if (types.has("ID")) this.met ??= patterns[0].at;
    if (types.has("ID") && types.size > 1) this.lost ??= patterns[0].at;
    return types.size === 1 ? [...types][0] : undefined;
  }

  /** Notes the loss of an element's second ID. */
  check({ uses }: AttributeSet): void {
    this.lost ??= [...uses.values()].filter((use) => this.typeOf(use) === "ID")[1]?.patterns[0].at;
  }
}

/** Builds with IDs, and again without them if one was lost. */
export function withIdPolicy<T>(warnings: Warnings, build: (ids: IdPolicy) => T): T {
  const ids = new IdPolicy(true);
  const result = build(ids);
  if (!ids.lost) return result;
  warnings.loosened(ids.lost, "this attribute cannot stay an ID, so all IDs and references to them become plain names");
  return build(new IdPolicy(false));
}
