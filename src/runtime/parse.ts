// `parse` and `safeParse`: a whole document to its value.
import { byPosition, type Diagnostic, quote } from "../support/diagnostic.js";
import { DocumentError } from "../support/errors.js";
import { didYouMean } from "../support/suggest.js";
import { compiledSchemaFor } from "../validate/compiled-schema.js";
import { Validator } from "../validate/validator.js";
import { ReadingChooser, ReadingFollower } from "./ambiguous-content.js";
import type { BoundElement, BoundSchema } from "./bound-schema.js";
import { badArgument, ParseError } from "./errors.js";
import type { Fields } from "./fields.js";
import { LenientReader } from "./lenient/reader.js";
import { isXml, type Reading, readAll, readDocument, toDiagnostic, type Xml } from "./read-document.js";
import { RootBuilder, type RootCheck } from "./root-builder.js";

export interface Parsing extends Reading {
  /** The `name` that the root must have. */
  readonly rootName?: string;
}

export function parseDocument(bound: BoundSchema, xml: Xml, parsing: Parsing): Fields {
  const builder = new RootBuilder(bound, rootCheck(bound, parsing.rootName));
  const chooser = bound.hasAmbiguity ? new ReadingChooser() : undefined;
  if (chooser) readDocument(bound, xml, parsing, chooser);
  const isDirect = !chooser && bound.xsdVersion === "1.0";
  readDocument(bound, xml, parsing, isDirect ? builder : new ReadingFollower(builder, chooser?.corrections));
  return builder.root;
}

export interface ParseOutcome {
  readonly value: Fields | undefined;
  readonly diagnostics: Diagnostic[];
}

/** A valid document is read once. One with a fault is read again for all its faults, and again for a lenient value. */
export function parseSafely(bound: BoundSchema, xml: Xml, parsing: Parsing, isLenient: boolean): ParseOutcome {
  let first: ParseError;
  try {
    return { value: parseDocument(bound, xml, parsing), diagnostics: [] };
  } catch (error) {
    if (!(error instanceof ParseError) || !isXml(xml)) throw error;
    first = error;
  }
  const { diagnostics, isWhole } = findFaults(bound, xml, parsing);
  // The validator knows nothing of adapters, or of the root that the caller wants.
  const isOurs = diagnostics.length === 0 || first.code === "adapter" || first.code === "wrong-root";
  const lenient = isLenient && isWhole && first.code !== "wrong-root" ? readLeniently(bound, xml, parsing) : undefined;
  const ours = lenient?.adapterFaults.length ? lenient.adapterFaults : isOurs ? [first] : [];
  const all = diagnostics.concat(ours.map((problem) => toDiagnostic(problem, parsing.file)));
  return { value: lenient?.value, diagnostics: all.sort(byPosition) };
}

/** `isWhole` says that the reader got to the end. */
function findFaults(
  { schema }: BoundSchema,
  xml: Xml,
  reading: Reading,
): { diagnostics: Diagnostic[]; isWhole: boolean } {
  const validator = new Validator(compiledSchemaFor(schema), {});
  const { diagnostics } = validator.reporter;
  try {
    readAll(xml, validator, { ...reading, names: validator.compiled.names });
    return { diagnostics, isWhole: true };
  } catch (failure) {
    if (!(failure instanceof DocumentError)) throw failure;
    return { diagnostics: diagnostics.concat(failure.diagnostics), isWhole: false };
  }
}

function readLeniently(bound: BoundSchema, xml: Xml, parsing: Parsing): LenientReader {
  const reader = new LenientReader(
    bound,
    parsing.rootName === undefined ? undefined : rootNamed(bound, parsing.rootName),
  );
  readAll(xml, reader, { ...parsing, names: reader.compiled.names });
  return reader;
}

function rootNamed({ roots }: BoundSchema, name: string): BoundElement {
  const root = roots.get(name);
  if (root) return root;
  throw badArgument(`the schema has no root ${quote(String(name))}`, didYouMean(String(name), roots.keys()));
}

/**
 * The spec lets `xsi:type` make any root valid. `Root` promises the caller one of the global elements, so `parse` takes
 * such a root only from a schema that has none.
 */
function rootCheck(bound: BoundSchema, rootName: string | undefined): RootCheck {
  const wanted =
    rootName === undefined || (rootName === "*" && bound.roots.size === 0) ? undefined : rootNamed(bound, rootName);
  return ({ declaration }, { written, line, column }) => {
    const site = { path: `/${written}`, line, column };
    if (!declaration && bound.roots.size > 0) {
      const reason = `the root <${written}> is not declared, and its xsi:type does not make it a Root of this module`;
      throw new ParseError({ code: "cvc-elt.1", reason, ...site });
    }
    if (wanted && declaration !== wanted) {
      throw new ParseError({
        code: "wrong-root",
        reason: `the root is <${written}>, but <${rootName}> was expected`,
        ...site,
      });
    }
  };
}
