// Says what xjc cannot read in an XSD 1.1 schema. It knows only XSD 1.0, and checks a schema against that first.
// With -nv it skips the check, and then binds the wider `xs:all` and passes over the new attributes.
import type { Schema } from "../../schema/index.js";
import { type Diagnostic, plural } from "../../support/diagnostic.js";
import { append } from "../../support/memo.js";
import { XSD_NAMESPACE } from "../../support/qname.js";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.js";
import { failedCondition } from "../../xsd/syntax/conditions.js";
import { isNewAttribute, isNewElement, namesNewType } from "../../xsd/syntax/versioning.js";
import { warningOn } from "./describe.js";

const COPY = "`xmlkit relax-choice --for xjc` writes a copy without it";
const CONVERT = "`xmlkit convert --xsd-version 1.0` writes the schema without it";
const UNCHECKED = "`xjc -nv` binds it all the same";

/** A construct of XSD 1.1 as a message names it, and the way around it. */
type Construct = readonly [label: string, hint: string];

/** One warning for each construct, at its first use. */
export function xsd11Warnings({ xsdVersion, documents }: Schema): Diagnostic[] {
  if (xsdVersion !== "1.1") return [];
  const uses = new Map<string, { readonly part: XmlElement; readonly hint: string }[]>();
  const pending = documents.filter(({ builtIn }) => !builtIn).map(({ root }) => root);
  for (const part of pending) {
    if (part.namespace !== XSD_NAMESPACE || part.local === "annotation" || failedCondition(part, "1.1")) continue;
    for (const [label, hint] of constructsOf(part)) append(uses, label, { part, hint });
    for (const child of childElements(part)) pending.push(child);
  }
  return [...uses].map(([label, [{ part, hint }, ...others]]) => {
    const more = others.length > 0 ? `, here and in ${plural(others.length, "other place")}` : "";
    return warningOn(part, "xjc-xsd-1.1", `xjc reads only XSD 1.0, so it cannot read ${label}${more}`, hint);
  });
}

function constructsOf(part: XmlElement): Construct[] {
  const found: Construct[] = [];
  const isInAll = part.parent?.local === "all";
  if (isNewElement(part) && isInAll)
    found.push([`<xs:${part.local}> in <xs:all>`, part.local === "any" ? UNCHECKED : CONVERT]);
  else if (isNewElement(part)) found.push([`<xs:${part.local}>`, part.local === "override" ? CONVERT : COPY]);
  const max = attributeValue(part, "maxOccurs")?.trim();
  if (isInAll && (max === "unbounded" || Number(max) > 1)) found.push(["a member of <xs:all> that repeats", UNCHECKED]);
  if (/\S\s+\S/.test(attributeValue(part, "substitutionGroup") ?? ""))
    found.push(["several heads in substitutionGroup", CONVERT]);
  for (const attribute of part.attributes) {
    if (isNewAttribute(part, attribute)) found.push([`${attribute.local} on <xs:${part.local}>`, CONVERT]);
    else if (namesNewType(part, attribute))
      found.push([`the type in ${attribute.local}="${attribute.value.trim()}"`, COPY]);
  }
  return found;
}
