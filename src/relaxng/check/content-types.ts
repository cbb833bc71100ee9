// RELAX NG §7.2: outside a list, data is all the content of an element or attribute. So `xsd:int, xsd:int`, `xsd:int+`
// and `xsd:int, element a { … }` are incorrect, while `xsd:int | element a { … }` is not.
import { errorAt } from "../../support/diagnostic.js";
import type { ReportError } from "../problems.js";
import { type Simplified, subpatternsOf } from "../simplified/model.js";
import { hasContent, traitsOf } from "../simplified/traits.js";

/** Checks one pattern that is outside any list, but not the patterns inside it. */
export function checkContentType(pattern: Simplified, report: ReportError): void {
  const isRepeated = pattern.kind === "repeat" && pattern.max > 1;
  if (!isRepeated && pattern.kind !== "group" && pattern.kind !== "interleave") return;
  if (!traitsOf(pattern).data) return;
  const refuse = (at: Simplified, what: string, hint: string): void =>
    report(errorAt(at.at, "rng-string-sequence", `data cannot ${what} (RELAX NG §7.2)`, hint));
  const inList = "for several values with white space between them, put the pattern in a list";
  if (isRepeated) refuse(pattern, "be repeated outside a list", inList);
  const members = subpatternsOf(pattern).filter(hasContent);
  if (members.length < 2) return;
  const [first, second] = members.filter((member) => traitsOf(member).data);
  if (second) refuse(second, "stand beside other data outside a list", inList);
  else refuse(first, "stand beside text or elements", "between elements, only the text pattern can stand");
}
