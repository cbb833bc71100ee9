// Part 1 §3.3.4: what two element declarations say besides their types.
import { builtin } from "../../datatypes/index.js";
import { LAX, madeUpName, SKIPPED } from "../../instances/index.js";
import { type Both, both, opposite } from "../../pairing/index.js";
import { attributeSlot, type ElementDeclaration, mayBeNil } from "../../schema/index.js";
import { compareIdentityConstraints } from "./identity.js";
import { type Comparison, type Difference, type Findings, type Probe, suspect } from "./pairs.js";
import { compareDocumentation, tag } from "./wording.js";

/** Only an element that is skipped gets away with this. */
const NONSENSE: Probe = { type: builtin("int"), value: { text: "a" } };

export function compareElements(comparison: Comparison, declarations: Both<ElementDeclaration>): Findings {
  const [a, b] = declarations;
  const subject = tag(b.name);
  const differences = compareDocumentation(declarations, subject);
  const note = (
    id: Difference["id"],
    detail: string,
    probe: (ours: ElementDeclaration, theirs: ElementDeclaration) => Probe | false,
  ): void => {
    const against = both((from) => {
      const found = probe(declarations[from], declarations[opposite(from)]);
      return found ? suspect(found) : undefined;
    });
    differences.push({
      id,
      key: declarations,
      subject,
      detail,
      sources: [a.source, b.source],
      against,
      about: declarations,
    });
  };
  const open = declarations.find((each) => each === LAX || each === SKIPPED);
  const declared = declarations.find((each) => each.source);
  if (open && declared) {
    // The plainest thing that only an undeclared element takes. It spares the comparison of their types.
    const { schema, isTaken } = comparison.views[declared === a ? 0 : 1];
    const attribute = madeUpName("", isTaken);
    if (!attributeSlot(schema, declared.type, attribute))
      note("type-changed", "", (ours) => ours === open && { value: { attribute } });
  }
  if (a.abstract !== b.abstract) {
    note("abstract-changed", b.abstract ? "is now abstract" : "is no longer abstract", (ours) => !ours.abstract && {});
  }
  if (a.nillable !== b.nillable) {
    const detail = b.nillable ? "is now nillable" : "is no longer nillable";
    note("nillable-changed", detail, (ours) => ours.nillable && { nil: mayBeNil(ours) });
  } else if (mayBeNil(a) !== mayBeNil(b)) {
    const detail = mayBeNil(b)
      ? "has no fixed value now, so it can be nil"
      : "has a fixed value now, so it cannot be nil";
    note("nillable-changed", detail, (ours) => mayBeNil(ours) && { nil: true });
  }
  if ((a === SKIPPED) !== (b === SKIPPED)) {
    note("wildcard-processing-changed", "to or from skip", (ours) => ours === SKIPPED && NONSENSE);
  }
  differences.push(...compareIdentityConstraints(comparison, declarations));
  return { differences, edges: [{ to: comparison.choices(declarations), costs: [0, 0], label: "" }], openings: [] };
}
