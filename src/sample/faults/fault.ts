// What a kind of fault is: a way to find, in a valid document, the places where one rule can be broken.
import type { BuiltElement } from "../../instances/index.js";
import type { Alternatives } from "../alternatives.js";

/** In the order in which they are made: the faults that real documents have most often come first. */
export const FAULT_KINDS = [
  "missing-element",
  "wrong-datatype",
  "missing-attribute",
  "not-enumerated",
  "unknown-element",
  "pattern-mismatch",
  "wrong-order",
  "duplicate-key",
  "dangling-keyref",
  "too-many-elements",
  "unknown-attribute",
  "too-large",
  "too-long",
  "too-small",
  "too-short",
  "two-branches",
  "wrong-namespace",
  "abstract-element",
  "unknown-root",
  "stray-text",
  "element-in-text",
  "not-nillable",
  "unknown-type",
  "too-many-digits",
  "not-fixed-value",
  "duplicate-id",
  "missing-key",
] as const;

export type FaultKind = (typeof FAULT_KINDS)[number];

/** One way to make a valid document invalid. */
export interface Mutation {
  readonly kind: FaultKind;
  /** What is wrong afterwards, in words for the comment. */
  readonly description: string;
  /** The element that the mutation is made on. */
  readonly element: BuiltElement;
  /** Makes the change in a copy of the document. `copy` stands for `element` there. Gives the element to mark. */
  apply(copy: BuiltElement): BuiltElement | undefined;
}

/** Finds the mutations of one element. They are only proposals: the validator must find exactly one error after each. */
export type MutationFinder = (element: BuiltElement, alternatives: Alternatives) => Iterable<Mutation>;

export const tag = ({ local }: { readonly local: string }): string => `<${local}>`;
