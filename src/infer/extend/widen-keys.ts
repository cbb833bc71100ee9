// The edits for an identity constraint that a sample breaks.
import type { Schema } from "../../schema/index.js";
import { byPosition, type Diagnostic } from "../../support/diagnostic.js";
import { removeElement } from "../../xml/edit/index.js";
import { attributeValue, descendants, type XmlElement } from "../../xml/tree.js";
import { type Misfit, type SourceEdits, type Widening, withoutPrefix } from "./source-edits.js";

/** The misfit for an error of the validator. Only that of an identity constraint has any edits. */
export function keyMisfit(schema: Schema, error: Diagnostic): Misfit {
  return { at: error, problem: error.message, widenings: widenConstraint(schema, error) };
}

function* widenConstraint(schema: Schema, { code, schema: rule }: Diagnostic): Generator<Widening> {
  if (!rule || !code.startsWith("cvc-identity-constraint")) return;
  const constraints = schema.documents
    .flatMap(({ xml }) => [...descendants(xml.root)])
    .filter((node): node is XmlElement => node.kind === "element" && ["key", "unique", "keyref"].includes(node.local));
  const near = constraints.findLast((element) => element.file === rule.file && byPosition(element, rule) <= 0);
  if (!near) return;
  const name = attributeValue(near, "name");
  // Part 1 §3.11.4: only a key needs its fields to be there (4.2.1), and not nillable (4.2.3).
  if (/4\.2\.[13]$/.test(code)) {
    yield {
      description: `the key ${name} is now an xs:unique`,
      near,
      apply: (source) => source.rename(near, "unique"),
    };
  }
  const references = constraints.filter(
    (element) => withoutPrefix(attributeValue(element, "refer")?.trim() ?? "") === name,
  );
  const apply = (source: SourceEdits): void => {
    for (const element of [near, ...references]) removeElement(source.edit(element));
  };
  const others = references.length > 0 ? ", and so are the references to it" : "";
  yield { description: `the constraint ${name} is removed${others}`, near, apply };
}
