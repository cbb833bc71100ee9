// The functions that write a schema: from samples, or from another schema.
import { type ConvertOptions, convert as convertSchema } from "../convert/index.js";
import { type InferOptions, infer as inferSchema, STYLES } from "../infer/index.js";
import { type RelaxChoiceOptions, relaxChoice as relax } from "../relax/index.js";
import {
  arrayOf,
  BOOLEAN,
  checkedAsync,
  expecting,
  FUNCTION,
  NUMBER,
  OBJECT,
  oneOf,
  oneOrMore,
  optionsOf,
  STRING,
} from "../support/arguments.js";

import { DOCUMENT_FORM, INPUT, LOADING, READING, SCHEMA_OR_INPUTS, STRINGS, XSD_VERSION } from "./checks.js";

export const infer = checkedAsync(inferSchema, {
  samples: oneOrMore(INPUT),
  options: optionsOf<InferOptions>({
    ...READING,
    ...DOCUMENT_FORM,
    style: oneOf(STYLES),
    datatypes: BOOLEAN,
    enums: NUMBER,
    tolerate: NUMBER,
    explain: BOOLEAN,
    keys: BOOLEAN,
    xsdVersion: XSD_VERSION,
    types: expecting(
      "an object of type names",
      (value) =>
        Object(value) === value &&
        !Array.isArray(value) &&
        Object.values(value as object).every((type) => typeof type === "string"),
    ),
    optional: STRINGS,
    repeat: STRINGS,
    enum: STRINGS,
    open: STRINGS,
    extend: INPUT,
    fileName: STRING,
    mayWrite: FUNCTION,
    profiles: arrayOf(INPUT),
    exclude: STRINGS,
    keepGoing: BOOLEAN,
    jobs: NUMBER,
    catalogs: STRINGS,
    onProgress: FUNCTION,
  }),
});

export const relaxChoice = checkedAsync(relax, {
  input: SCHEMA_OR_INPUTS,
  options: optionsOf<RelaxChoiceOptions>({
    ...LOADING,
    to: oneOf(["sequence", "all"]),
    single: STRINGS,
    only: STRINGS,
    keep: STRINGS,
    flatten: BOOLEAN,
    allowClashes: BOOLEAN,
    outputFile: STRING,
    for: oneOf(["xjc", "dotnet"]),
    jakarta: BOOLEAN,
    keepOrder: BOOLEAN,
    samples: arrayOf(INPUT),
  }),
});

export const convert = checkedAsync(convertSchema, {
  inputs: oneOrMore(INPUT),
  options: optionsOf<ConvertOptions>({
    ...READING,
    from: STRING,
    to: STRING,
    fileName: STRING,
    input: OBJECT,
    output: OBJECT,
    exclude: STRINGS,
    catalogs: STRINGS,
    resolver: FUNCTION,
    lenient: BOOLEAN,
    xsdVersion: XSD_VERSION,
  }),
});
