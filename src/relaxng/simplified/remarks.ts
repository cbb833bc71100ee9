// Comments and documentation on their way to XSD and DTDs, which have fewer places for them.

import type { Define, Pattern } from "../grammar/model.js";
import { commentsIn, documentationIn } from "../grammar/notes.js";
import { atomsOf, type PatternSource, type Simplified } from "./model.js";
import { traitsOf } from "./traits.js";

export function described(node: Pattern | Define): PatternSource & { readonly comments: string[] } {
  return { at: node.at, documentation: documentationIn(node), comments: commentsIn(node) };
}

/** Adds what is said of a node that has no place of its own. A value keeps its documentation. */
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
