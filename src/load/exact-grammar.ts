// A DTD or a RELAX NG schema as it is, and not as XSD can approximate it. Documents are validated against this.
import type { DocumentType } from "../dtd/declared/index.js";
import type { CheckedGrammar } from "../relaxng/index.js";
import type { SimplifiedGrammar } from "../relaxng/simplified/model.js";
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import type { EntityLoader } from "../xml/events.js";

export type ExactGrammar = DtdGrammar | DoctypeGrammar | RelaxNgGrammar;

export interface RelaxNgGrammar {
  readonly language: "relaxng";
  readonly checked: CheckedGrammar;
  readonly idCheck: boolean;
  /** Those of the load. They bound the derivatives, which all documents share. */
  readonly limits: Limits;
}

/** One DTD for all documents. */
export interface DtdGrammar {
  readonly language: "dtd";
  readonly type: DocumentType;
  readonly idCheck: boolean;
}

/** Stands for the DTD that each document's own DOCTYPE gives. */
export interface DoctypeGrammar {
  readonly language: "doctype";
  readonly loadEntity: EntityLoader | undefined;
  readonly idCheck: boolean;
}

/** How a schema's components were made from a grammar. */
export interface Conversion {
  readonly source: SimplifiedGrammar;
  readonly fromDtd: boolean;
  /** Among them are the places where the components are not exact. */
  readonly warnings: readonly Diagnostic[];
}

/**
 * What `loadSchema` gives for a grammar: the components of its conversion to XSD, and the grammar itself. The added
 * properties are not enumerable, so a changed copy of the components does not claim to be that grammar.
 */
interface GrammarSchema extends Schema {
  readonly grammar?: ExactGrammar;
  readonly conversion?: Conversion;
  /** Why the grammar has no components. Reading any of them throws this. */
  readonly unconverted?: Error;
  /** Why there are only components, and no grammar to validate against. */
  readonly faults?: readonly Diagnostic[];
}

const COMPONENTS = ["elements", "attributes", "types", "groups", "attributeGroups", "notations", "documents"] as const;

/** Undefined for XSD, and for a schema that has `faultsOf`. */
export function grammarOf(schema: Schema): ExactGrammar | undefined {
  return (schema as GrammarSchema).grammar;
}

/** Undefined for XSD, for several files that were loaded as one schema, and for a grammar that has no components. */
export function conversionOf(schema: Schema): Conversion | undefined {
  return (schema as GrammarSchema).conversion;
}

/** Why a schema can give no exact verdict: it is an incorrect grammar, or a mixture of languages. */
export function faultsOf(schema: Schema): readonly Diagnostic[] | undefined {
  return (schema as GrammarSchema).faults;
}

export function hasComponents(schema: Schema): boolean {
  return (schema as GrammarSchema).unconverted === undefined;
}

export function withGrammar(schema: Schema, grammar: ExactGrammar): Schema {
  return Object.defineProperty(schema, "grammar", { value: grammar });
}

export function withConversion(schema: Schema, conversion: Conversion): Schema {
  return Object.defineProperty(schema, "conversion", { value: conversion });
}

export function withFaults(schema: Schema, faults: readonly Diagnostic[]): Schema {
  return Object.defineProperty(schema, "faults", { value: faults });
}

/** A schema that can only validate. Whatever needs its components gets `unconverted` thrown. */
export function withoutComponents(grammar: ExactGrammar, unconverted: Error): Schema {
  const get = (): never => {
    throw unconverted;
  };
  const components = Object.fromEntries(COMPONENTS.map((name) => [name, { get }]));
  return Object.defineProperties({ grammar, unconverted }, components) as GrammarSchema;
}
