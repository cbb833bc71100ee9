// Remarks are the comments and the documentation of a grammar, as plain texts. XSD and DTDs have fewer places for them,
// so a remark on an inner pattern moves to the element, attribute or definition around it.
import type { Define, Pattern } from "../grammar/model.js";
import { commentsIn, documentationIn } from "../grammar/notes.js";
import { atomsOf, type PatternSource, type Simplified } from "./model.js";
import { traitsOf } from "./traits.js";

export function described(node: Pattern | Define): PatternSource & { readonly comments: string[] } {
  return { at: node.at, documentation: documentationIn(node), comments: commentsIn(node) };
}

/** Adds the remarks on a pattern that has no place for them. The documentation of a value stays with the value. */
export function addRemarks(remarks: string[], node: Pattern | Define): void {
  for (const text of commentsIn(node)) remarks.push(text);
  const text = node.kind === "value" ? undefined : documentationIn(node);
  if (text) remarks.push(node.kind === "ref" ? `${node.name}: ${text}` : text);
}

export function remarksOn({ comments = [], documentation }: PatternSource): readonly string[] {
  return documentation ? [...comments, documentation] : comments;
}

/** The documentation of each value that a pattern lists. */
export function valueRemarks(pattern: Simplified): string[] {
  if (!traitsOf(pattern).data) return [];
  return atomsOf(pattern).flatMap((atom) =>
    atom.kind === "value" && atom.documentation ? `"${atom.value}": ${atom.documentation}` : [],
  );
}
