// RELAX NG §4.7, §4.11 and §4.17: which definitions a grammar has, through its includes and divs.
import { placeOf } from "../../support/diagnostic.js";
import { type Define, type GrammarContent, type GrammarFile, START_NAME } from "../grammar/model.js";
import { schemaError } from "../problems.js";

/** Where a piece of grammar stands. */
export interface FileContext {
  readonly file: GrammarFile;
  /** What `undefined` namespaces mean here. */
  readonly namespace: string;
}

export interface ContentVisitor {
  /** Takes each component that is in force, other than divs. */
  take(component: GrammarContent, origin: FileContext): void;
  /** Called for each component, in force or not. */
  charge(component: GrammarContent): void;
}

export const nameLabel = (name: string): string => (name === START_NAME ? "start" : name);

function definesIn(components: readonly GrammarContent[]): Define[] {
  return components.flatMap((node) =>
    node.kind === "define" ? [node] : node.kind === "div" ? definesIn(node.components) : [],
  );
}

/** @param overrides for each include that is open, whether each name that it overrides has been met */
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
    visitContent(file.pattern.components, { file, namespace: node.namespace ?? origin.namespace }, visitor, [
      ...overrides,
      met,
    ]);
    const idle = own.find(({ name }) => !met.get(name));
    if (idle)
      throw schemaError(
        idle.at,
        "rng-include",
        `${file.path} has no definition of ${nameLabel(idle.name)} to override`,
      );
    visitContent(node.components, origin, visitor, overrides);
  }
}

export function combinatorOf(parts: readonly Define[]): "choice" | "interleave" {
  const name = nameLabel(parts[0].name);
  const [first, second] = parts.filter(({ combine }) => !combine);
  if (second) {
    throw schemaError(
      second.at,
      "rng-combine",
      `${name} is already defined at ${placeOf(first.at)}`,
      "to add to it, combine it by choice (|=) or interleave (&=)",
    );
  }
  const method = parts.find(({ combine }) => combine)?.combine ?? "choice";
  const other = parts.find(({ combine }) => combine && combine !== method);
  if (other) throw schemaError(other.at, "rng-combine", `${name} is combined both by choice and by interleave`);
  return method;
}
