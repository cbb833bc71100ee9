// Validates documents against a RELAX NG schema, by derivatives. relaxng/check has checked the schema.
//
//   validator.ts                      takes the reader's events; open-content.ts is its state for each open element
//   automaton.ts                      the cached steps, and the limits on them
//   patterns.ts, compile.ts           interned patterns, and the way to them from a simplified grammar
//   derivatives.ts                    the algorithm
//   attributes.ts, id-attributes.ts   the attributes of a start tag, and the IDs among them
//   values.ts, text-checks.ts, text-types.ts   data, values and lists
//   recovery.ts                       going on after a child that does not fit
//   content-problems.ts, attribute-problems.ts, names.ts   the wording of errors
//
// Where XSD has the same rule, an error has XSD's code and wording.
import type { RelaxNgGrammar } from "../../load/exact-grammar.js";
import type { NameTable } from "../../xml/name-table.js";
import type { Rules } from "../rules.js";
import { GrammarAutomaton } from "./automaton.js";
import { idAttributeTable } from "./id-attributes.js";
import { RelaxNgValidator } from "./validator.js";

export function relaxNgRules({ checked, limits, idCheck }: RelaxNgGrammar, names: NameTable): Rules {
  const automaton = new GrammarAutomaton(checked, limits);
  const idAttributes = idCheck ? idAttributeTable(checked.elements, names) : [];
  return {
    names,
    newValidator: ({ maxErrors }) => new RelaxNgValidator({ automaton, names, idAttributes }, maxErrors),
  };
}
