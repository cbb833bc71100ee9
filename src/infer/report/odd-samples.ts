// The notes about samples that may not belong: other roots, schemas and HTML pages.
import { type Diagnostic, listOf, noteAt, plural, startOf, warningAt } from "../../support/diagnostic.js";
import { parseNameKey, XSD_NAMESPACE } from "../../support/qname.js";
import { commonestFirst } from "../collections.js";
import { localOf } from "../learn/names.js";
import { type ContextUsage, DOCUMENT, type Profile } from "../profile/profile.js";

const RELAX_NG = "http://relaxng.org/ns/structure/1.0";

export function notesOnRoots({ contexts }: Profile): Diagnostic[] {
  const roots = commonestFirst((contexts.get(DOCUMENT) as ContextUsage).children);
  const notes: Diagnostic[] = [];
  for (const [key, { count, at = startOf("") }] of roots) {
    const { namespace, local } = parseNameKey(key);
    const others = count > 1 ? `, like ${plural(count - 1, "other sample")},` : "";
    const subject = `${at.file || "a sample"}${others}`;
    if (namespace === XSD_NAMESPACE || namespace === RELAX_NG) {
      const hint = "leave it out with --exclude; to widen an XSD, name it with --extend";
      notes.push(warningAt(at, "schema-as-sample", `${subject} is a schema, and was read as a sample document`, hint));
    } else if (roots.length > 1 && local.toLowerCase() === "html") {
      const hint = "a server may have sent an error page in place of a document";
      notes.push(
        warningAt(at, "html-as-sample", `${subject} is an HTML page, and was read as a sample document`, hint),
      );
    }
  }
  if (roots.length - notes.length < 2) return notes;
  const listed = roots.map(([key, { count }]) => `<${localOf(key)}> in ${count}`);
  const message = `the samples have ${roots.length} different roots, and the schema accepts each: ${listOf(listed, "and", 6)}`;
  const [, rarest] = roots[roots.length - 1];
  return [...notes, noteAt(rarest.at ?? startOf(""), "several-roots", message)];
}
