// The notes and warnings about an inferred schema: where it has a wildcard because a name could not be declared.
import { type Diagnostic, listOf, noteAt, startOf, warningAt } from "../../support/diagnostic.js";
import { compareText } from "../../support/order.js";
import { parseNameKey, XSI_NAMESPACE } from "../../support/qname.js";
import type { LearnedSchema } from "../learn/learned-schema.js";
import { describeNamespace } from "../learn/namespaces.js";

const NOWHERE = startOf("");
const BROKEN = "an xsi:type or xsi:nil that validators refuse there";

export function notesOnWildcards({ types, inputs: { declarations } }: LearnedSchema): Diagnostic[] {
  const foreign = new Set<string>();
  const broken = new Set<string>();
  for (const [node, { wildcardReasons, foreignAttributes }] of types) {
    for (const namespace of foreignAttributes) foreign.add(namespace);
    for (const [key, reason] of wildcardReasons) {
      if (reason === "broken") broken.add(key);
      else if (reason === "foreign") foreign.add(parseNameKey(key).namespace);
      else for (const type of declarations.foreignTypes(node, key)) foreign.add(parseNameKey(type).namespace);
    }
  }
  foreign.delete(XSI_NAMESPACE);
  const { document } = declarations.graph;
  const roots = [...document.usage.children.keys()].filter((key) => declarations.wildcardReason(document, key));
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
    const message = `a wildcard stands for ${listTags(broken)}, since a sample gives it ${BROKEN}`;
    notes.push(warningAt(NOWHERE, "undeclarable-element", message));
  }
  if (roots.length > 0) {
    const message = `the schema may refuse a sample: the root ${listTags(roots)} has ${BROKEN}`;
    notes.push(warningAt(NOWHERE, "undeclarable-root", message));
  }
  return notes;
}

function listTags(keys: Iterable<string>): string {
  return listOf(
    [...keys].sort(compareText).map((key) => `<${parseNameKey(key).local}>`),
    "and",
  );
}
