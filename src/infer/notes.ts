// What the user should know about the places where the schema says less than the samples did.
import { type Diagnostic, listOf, noteAt, startOf, warningAt } from "../support/diagnostic.js";
import { compareText } from "../support/order.js";
import { parseNameKey, XSI_NAMESPACE } from "../support/qname.js";
import { describeNamespace } from "./learn/namespaces.js";
import type { Outline } from "./learn/outline.js";

const NOWHERE = startOf("");
const BROKEN = "an xsi:type or xsi:nil that validators refuse there";

export function notesOn({ shapes, learning: { declarations } }: Outline): Diagnostic[] {
  const foreign = new Set<string>();
  const broken = new Set<string>();
  for (const [node, { obstacles, foreignAttributes }] of shapes) {
    for (const namespace of foreignAttributes) foreign.add(namespace);
    for (const [key, obstacle] of obstacles) {
      if (obstacle === "broken") broken.add(key);
      else if (obstacle === "foreign") foreign.add(parseNameKey(key).namespace);
      else for (const type of declarations.foreignTypes(node, key)) foreign.add(parseNameKey(type).namespace);
    }
  }
  foreign.delete(XSI_NAMESPACE);
  const { document } = declarations.graph;
  const roots = [...document.usage.children.keys()].filter((key) => declarations.obstacleTo(document, key));
  const notes: Diagnostic[] = [];
  if (foreign.size > 0) {
    const namespaces = listOf([...foreign].sort(compareText).map(describeNamespace), "and", 6);
    const message = `wildcards stand for the names in ${namespaces}`;
    const [cause, hint] = declarations.layout.singleFile
      ? ["the schema is one file", "give -o FILE to get one file for each namespace"]
      : ["a schema's namespace must be a URI"];
    notes.push(noteAt(NOWHERE, "foreign-namespaces", `${cause}, so ${message}`, hint));
  }
  if (broken.size > 0) {
    const message = `a wildcard stands for ${tags(broken)}, since a sample gives it ${BROKEN}`;
    notes.push(warningAt(NOWHERE, "undeclarable-element", message));
  }
  if (roots.length > 0) {
    const message = `the schema may refuse a sample: the root ${tags(roots)} has ${BROKEN}`;
    notes.push(warningAt(NOWHERE, "undeclarable-root", message));
  }
  return notes;
}

function tags(keys: Iterable<string>): string {
  return listOf(
    [...keys].sort(compareText).map((key) => `<${parseNameKey(key).local}>`),
    "and",
  );
}
