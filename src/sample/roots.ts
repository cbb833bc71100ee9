// Ranks the global elements as roots of a document, and finds the one that a user names.
import { spellingsOf } from "../instances/index.js";
import { grammarOf } from "../load/exact-grammar.js";
import { contentOf, type ElementDeclaration, type Schema, type TypeDefinition } from "../schema/index.js";
import { listOf, quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { memoized, remember } from "../support/memo.js";
import { nameKey } from "../support/qname.js";
import { didYouMean } from "../support/suggest.js";
import { exactRules } from "../validate/grammars.js";
import { ValidationSeries } from "../validate/index.js";
import { startTag } from "../xml/tags.js";
import { possibleTypesOf } from "./alternatives.js";
import { prefixesFor } from "./prefixes.js";

export interface RankedRoot {
  readonly declaration: ElementDeclaration;
  /** How many element declarations a document with this root can use, its own included. Wildcards are not followed. */
  readonly reach: number;
  /** Whether another global element can hold this one, at any depth. */
  readonly isHeld: boolean;
}

/**
 * The global elements that are not abstract, the likeliest root first. Those in the namespace of the main file come
 * before the imported ones. Among them, the one that reaches most comes first.
 */
export const rankRoots = memoized((schema: Schema): readonly RankedRoot[] => {
  const globals = [...schema.elements.values()].filter(({ abstract }) => !abstract);
  const successors = containmentGraph(schema, globals);
  /** For each node, the last search that came to it. */
  const visits = new Int32Array(successors.length).fill(-1);
  const held = new Set<number>();
  const reaches = globals.map((_, start) => {
    let reach = 0;
    const queue = [start];
    visits[start] = start;
    for (const node of queue) {
      if (successors[node].isElement) reach++;
      if (node !== start && node < globals.length) held.add(node);
      for (const next of successors[node].nodes) {
        if (visits[next] !== start) queue.push(next);
        visits[next] = start;
      }
    }
    return reach;
  });
  const isImported = ({ declaration }: RankedRoot): number =>
    Number(declaration.name.namespace !== schema.documents[0]?.targetNamespace);
  return globals
    .map((declaration, node) => ({ declaration, reach: reaches[node], isHeld: held.has(node) }))
    .filter(({ declaration }) => mayStart(schema, declaration))
    .sort((a, b) => isImported(a) - isImported(b) || b.reach - a.reach);
});

/** In RELAX NG only the elements of the start pattern are roots, though its conversion to XSD makes others global. */
function mayStart(schema: Schema, { name }: ElementDeclaration): boolean {
  if (grammarOf(schema)?.language !== "relaxng") return true;
  const tag = startTag(name.local, { xmlns: name.namespace }, "/>");
  const { diagnostics } = new ValidationSeries(exactRules(schema), { maxErrors: 1 }).validateWhole(tag, "<sample>");
  return diagnostics[0]?.code !== "cvc-elt.1.a";
}

/**
 * Leads from each element to its types, and from each type to its children. The nodes are numbers, since the graph is
 * searched once for each of what may be thousands of global elements. Those come first.
 */
function containmentGraph(schema: Schema, globals: readonly ElementDeclaration[]) {
  const numbers = new Map<ElementDeclaration | TypeDefinition, number>(globals.map((each, number) => [each, number]));
  const successors: { readonly isElement: boolean; readonly nodes: readonly number[] }[] = [];
  for (const component of numbers.keys()) {
    const isElement = component.kind === "element";
    const next = isElement
      ? possibleTypesOf(schema, component)
      : [...contentOf(component).declared.values()].flat().map(({ declaration }) => declaration);
    successors.push({ isElement, nodes: next.map((each) => remember(numbers, each, () => numbers.size)) });
  }
  return successors;
}

/** The global element of a name: `local`, `prefix:local` or `{namespace}local`. Throws UsageError unless there is one. */
export function rootNamed(schema: Schema, name: string): ElementDeclaration {
  const globals = [...schema.elements.values()];
  const found = globals.filter((each) => spellingsOf(each.name, prefixesFor(schema)).includes(name));
  const own = found.find((each) => each.name.namespace === schema.documents[0]?.targetNamespace);
  if (own || found.length === 1) return own ?? found[0];
  if (found.length > 1) {
    const keys = found.map((each) => nameKey(each.name));
    throw new UsageError(`several global elements are named ${quote(name, 200)}`, `name ${listOf(keys)}`);
  }
  const locals = rankRoots(schema).map(({ declaration }) => declaration.name.local);
  throw new UsageError(
    `the schema has no global element ${quote(name, 200)}, so it cannot be the root`,
    didYouMean(name, locals) ?? (locals.length > 0 ? `name ${listOf(locals, "or", 6)}` : undefined),
  );
}
