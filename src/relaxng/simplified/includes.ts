// RELAX NG §4.7, §4.11 and §4.17: which definitions a grammar has, through its includes and divs, and how they combine.
import { placeOf } from "../../support/diagnostic.js";
import { type Define, type GrammarContent, type GrammarFile, START_NAME } from "../grammar/model.js";
import { schemaError } from "../problems.js";

/** The file that a piece of grammar stands in. */
export interface FileContext {
  readonly file: GrammarFile;
  /** The namespace that the file inherits. */
  readonly namespace: string;
}

export interface ContentVisitor {
  /** Takes each piece of content that is in force: not a div, and not a definition that an include overrides. */
  take(component: GrammarContent, origin: FileContext): void;
  /** Called for every piece, in force or not, so that the work can be limited. */
  charge(component: GrammarContent): void;
}

export const nameLabel = (name: string): string => (name === START_NAME ? "start" : name);

function definesIn(components: readonly GrammarContent[]): Define[] {
  return components.flatMap((node) =>
    node.kind === "define" ? [node] : node.kind === "div" ? definesIn(node.components) : [],
  );
}

/** `overrides` has a map for each open include: the names that it overrides, and whether each has been found yet. */
export function visitContent(
  components: readonly GrammarContent[],
  origin: FileContext,
  visitor: ContentVisitor,
  overrides: readonly Map<string, boolean>[] = [],
): void {
  for (const node of components) {
    visitor.charge(node);
    const overriding = node.kind === "define" ? overrides.findLast((names) => names.has(node.name)) : undefined;
    if (node.kind === "div") visitContent(node.components, origin, visitor, overrides);
    else if (node.kind === "define" && overriding) overriding.set(node.name, true);
    else visitor.take(node, origin);
    if (node.kind !== "include") continue;
    const { file } = node;
    if (file.pattern.kind !== "grammar")
      throw schemaError(node.at, "rng-include", `${file.path} is not a grammar, so it cannot be included`);
    const own = definesIn(node.components);
    const met = new Map(own.map(({ name }) => [name, false]));
    const inner = { file, namespace: node.namespace ?? origin.namespace };
    visitContent(file.pattern.components, inner, visitor, [...overrides, met]);
    const idle = own.find(({ name }) => !met.get(name));
    if (idle) {
      const message = `${file.path} has no definition of ${nameLabel(idle.name)} to override`;
      throw schemaError(idle.at, "rng-include", message);
    }
    visitContent(node.components, origin, visitor, overrides);
  }
}

/** §4.17: how the definitions of one name combine. At most one may lack `combine`, and the others must agree. */
export function combinatorOf(parts: readonly Define[]): "choice" | "interleave" {
  const name = nameLabel(parts[0].name);
  const [first, second] = parts.filter(({ combine }) => !combine);
  if (second) {
    const hint = "to add to it, combine it by choice (|=) or interleave (&=)";
    throw schemaError(second.at, "rng-combine", `${name} is already defined at ${placeOf(first.at)}`, hint);
  }
  const method = parts.find(({ combine }) => combine)?.combine ?? "choice";
  const other = parts.find(({ combine }) => combine && combine !== method);
  if (other) throw schemaError(other.at, "rng-combine", `${name} is combined both by choice and by interleave`);
  return method;
}
