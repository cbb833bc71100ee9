// Compares what two element declarations say besides their types (Part 1 §3.3.4): abstract, nillable, identity
// constraints and documentation. An element that only a wildcard lets in has the stand-in LAX or SKIPPED here.
import { builtin } from "../../datatypes/index.js";
import { LAX, madeUpName, SKIPPED } from "../../instances/index.js";
import { type Both, both, opposite } from "../../pairing/index.js";
import { attributeSlot, type ElementDeclaration, mayBeNil } from "../../schema/index.js";
import { compareAlternatives } from "../assertions/alternatives.js";
import { compareIdentityConstraints } from "../keys/constraints.js";
import { type Difference, type PairFindings, type Probe, type SchemaComparison, suspect } from "./pairs.js";
import { compareUnresolved } from "./unresolved.js";
import { compareDocumentation, tag } from "./wording.js";

/** `xsi:type="xs:int"` with the text "a" is invalid wherever the element is validated at all. */
const INVALID_UNLESS_SKIPPED: Probe = { type: builtin("int"), value: { text: "a" } };

export function compareElements(comparison: SchemaComparison, declarations: Both<ElementDeclaration>): PairFindings {
  const [a, b] = declarations;
  const subject = tag(b.name);
  const differences = [...compareDocumentation(declarations, subject), ...compareUnresolved(declarations, subject)];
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
  const undeclared = declarations.find((each) => each === LAX || each === SKIPPED);
  const declared = declarations.find((each) => each.source);
  if (undeclared && declared && !declared.typeTable) {
    // An unknown attribute is the simplest thing that only the undeclared side accepts. With that witness at hand,
    // the two types need not be compared.
    const { schema, isTaken } = comparison.views[declared === a ? 0 : 1];
    const attribute = madeUpName("", isTaken);
    if (!attributeSlot(schema, declared.type, attribute))
      note("type-changed", "", (ours) => ours === undeclared && { value: { attribute } });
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
    note("wildcard-processing-changed", "to or from skip", (ours) => ours === SKIPPED && INVALID_UNLESS_SKIPPED);
  }
  differences.push(...compareIdentityConstraints(comparison, declarations));
  if (a.typeTable || b.typeTable) {
    const found = compareAlternatives(comparison, declarations);
    return { ...found, differences: [...differences, ...found.differences] };
  }
  return { differences, edges: [{ to: comparison.choices(declarations), costs: [0, 0], label: "" }], openings: [] };
}
