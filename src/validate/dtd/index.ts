// Validates documents against a DTD, by the validity constraints of XML 1.0. dtd/declared reads and checks the DTD.
//
//   validator.ts     takes the reader's events, and checks the content of elements
//   attributes.ts    checks the attributes of one element
//   compiled-dtd.ts  what is worked out once for each DTD
//
// Where XSD has the same rule, an error has XSD's code and wording.
import { ownDoctypes, withStandIn } from "../../dtd/declared/index.js";
import type { DoctypeGrammar, DtdGrammar } from "../../load/exact-grammar.js";
import type { NameTable } from "../../xml/name-table.js";
import type { Rules } from "../rules.js";
import { DtdValidator } from "./validator.js";

/** Checks every document against one DTD. Any element that it declares may be the root. */
export function dtdRules({ type, idCheck }: DtdGrammar, names: NameTable): Rules {
  return {
    names,
    reading: { readDoctype: withStandIn(type, names) },
    newValidator: ({ maxErrors }) => new DtdValidator(type, { maxErrors, idCheck }),
  };
}

/** Checks each document against its own DOCTYPE. */
export function doctypeRules({ loadEntity, idCheck }: DoctypeGrammar, names: NameTable): Rules {
  return {
    names,
    reading: { loadEntity, readDoctype: ownDoctypes(names) },
    newValidator: ({ maxErrors }) => new DtdValidator(undefined, { maxErrors, idCheck }),
  };
}
