// Walks over the nodes and the files of a grammar.
import type { GrammarContent, GrammarFile, NameClass, Pattern } from "./model.js";

export type AnyGrammarNode = Pattern | NameClass | GrammarContent;

function childrenOf(node: AnyGrammarNode): readonly AnyGrammarNode[] {
  if ("members" in node) return node.members;
  if ("components" in node) return node.components;
  if (node.kind === "element" || node.kind === "attribute") return [node.name, node.content];
  if ("content" in node) return [node.content];
  if ("pattern" in node) return [node.pattern];
  return "except" in node && node.except ? [node.except] : [];
}

/** A pattern and all the nodes inside it, in document order. Other files are not entered. */
export function grammarNodes(root: Pattern): AnyGrammarNode[] {
  const nodes: AnyGrammarNode[] = [];
  const pending: AnyGrammarNode[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
  return nodes;
}

/** The main file, then each file that it leads to, once. */
export function grammarFiles(main: GrammarFile): GrammarFile[] {
  const files = new Set<GrammarFile>();
  const visit = (file: GrammarFile): void => {
    if (files.has(file)) return;
    files.add(file);
    for (const node of grammarNodes(file.pattern)) if ("file" in node) visit(node.file);
  };
  visit(main);
  return [...files];
}

/** The namespace declarations of all the files. A prefix keeps its first meaning. */
export function declaredPrefixes(files: readonly GrammarFile[]): Map<string, string> {
  const prefixes = new Map<string, string>();
  for (const file of files) {
    for (const [prefix, namespace] of file.prefixes) if (!prefixes.has(prefix)) prefixes.set(prefix, namespace);
  }
  return prefixes;
}
