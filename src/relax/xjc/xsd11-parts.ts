// xjc reads XSD 1.0 only, though with -nv it also binds the wider `xs:all`. So its copy of a 1.1 schema does without
// the elements and datatypes that it would refuse. Nearly all of them only check values, and have no part in the classes.
import { warningOn } from "../../model/index.js";
import type { Schema } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { XSD_NAMESPACE } from "../../support/qname.js";
import { removeLines, setAttribute } from "../../xml/edit/index.js";
import { attributeValue, expandName, type XmlElement } from "../../xml/tree.js";
import { NEAREST_IN_10 } from "../../xsd/write/datatypes-1.0.js";
import type { EditRounds } from "../edit-rounds.js";
import { schemaElementsIn, withLocalName } from "../group-copy.js";
import type { EditableElement } from "../schema-editor.js";

/** What is left out, with what the classes lose by it. Each row is a round, so one that fails spares the others. */
const REMOVALS: readonly { readonly elements: readonly string[]; readonly loss?: string }[] = [
  { elements: ["assert", "assertion", "explicitTimezone"] },
  { elements: ["keyref", "key", "unique"] },
  { elements: ["alternative"], loss: "the element is bound as its declared type" },
  { elements: ["openContent", "defaultOpenContent"], loss: "the classes drop the children that it allows" },
];

/** Of the identity constraints, only one that refers to another is new in XSD 1.1. */
function isUnreadable(part: XmlElement): boolean {
  if (/^(key|keyref|unique)$/.test(part.local)) return attributeValue(part, "ref") !== undefined;
  return part.local === "override" || REMOVALS.some(({ elements }) => elements.includes(part.local));
}

export function removeXsd11Parts(rounds: EditRounds, onWarning?: (warning: Diagnostic) => void): void {
  if (rounds.schema.xsdVersion !== "1.1") return;
  for (const { elements, loss } of REMOVALS) {
    const removed = rounds.apply((schema, edit) =>
      partsOf(schema).filter((part) => {
        const copy = elements.includes(part.local) && isUnreadable(part) ? edit(part) : undefined;
        if (copy) removeLines(copy);
        return copy;
      }),
    );
    for (const part of loss ? (removed ?? []) : []) {
      onWarning?.(warningOn(part, "xjc-xsd-1.1", `xjc cannot read <${part.written}>, so it is left out, and ${loss}`));
    }
  }
  rounds.apply(replaceDatatypes);
  for (const part of partsOf(rounds.schema).filter(isUnreadable)) {
    const message = `xjc cannot read <${part.written}>; run xmlkit convert --xsd-version 1.0 on the schema first`;
    onWarning?.(warningOn(part, "xjc-xsd-1.1", message));
  }
}

function replaceDatatypes(schema: Schema, edit: EditableElement): void {
  for (const part of partsOf(schema)) {
    for (const attribute of ["type", "base", "itemType", "memberTypes"]) {
      const names = attributeValue(part, attribute)?.trim().split(/\s+/) ?? [];
      const nearest = names.map((written) => {
        const name = expandName(part, written);
        const known = name?.namespace === XSD_NAMESPACE ? NEAREST_IN_10.get(name.local) : undefined;
        return known ? withLocalName(written, known.base) : written;
      });
      const copy = nearest.some((name, index) => name !== names[index]) ? edit(part) : undefined;
      if (copy) setAttribute(copy, attribute, nearest.join(" "));
    }
  }
}

function partsOf({ documents }: Schema): XmlElement[] {
  const roots = new Set(documents.filter(({ builtIn }) => !builtIn).map(({ root }) => root));
  return [...roots].flatMap(schemaElementsIn);
}
