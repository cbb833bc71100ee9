// A Mermaid class diagram. It holds identifiers and numbers only, so no text of the schema can change its meaning.
import type { ObjectModel, PropertyOutline, TypeOutline } from "../../model/index.js";
import { type Diagnostic, startOf, warningAt } from "../../support/diagnostic.js";
import { targetsOf } from "./model-excerpt.js";
import { multiplicity } from "./model-text.js";

/** The default of Mermaid's `maxTextSize`. It draws an error in place of a longer diagram. */
const MOST_CHARACTERS = 50_000;

/** A warning, if Mermaid would not draw a diagram of these lines. */
export function sizeWarnings(lines: readonly string[]): Diagnostic[] {
  const size = lines.reduce((sum, line) => sum + line.length + 1, 0);
  if (size <= MOST_CHARACTERS) return [];
  const [found, most] = [size, MOST_CHARACTERS].map((count) => count.toLocaleString("en-US"));
  const message = `the diagram has ${found} characters, and by default Mermaid draws at most ${most}`;
  const hint = "draw a part with --root NAME and --depth N, or raise Mermaid's maxTextSize";
  return [warningAt(startOf(""), "diagram-too-large", message, hint)];
}

export function* mermaidLines({ types }: ObjectModel): Generator<string> {
  const classes = types.filter(({ kind }) => kind !== "simple");
  const drawn = new Set(classes.map(({ name }) => name));
  yield "classDiagram";
  // Mermaid refuses a diagram with nothing in it.
  if (classes.length === 0) yield '  note "The schema has no complex type"';
  for (const type of classes) yield* classLines(type);
  for (const { name, base, properties } of classes) {
    if (base !== null && drawn.has(base)) yield `  ${className(base)} <|-- ${className(name)}`;
    for (const property of properties) {
      for (const target of targetsOf(property)) {
        if (!drawn.has(target)) continue;
        yield `  ${className(name)} --> "${multiplicity(property)}" ${className(target)} : ${property.name}`;
      }
    }
  }
}

function* classLines({ name, kind, abstract, properties }: TypeOutline): Generator<string> {
  const body = properties.map((property) => `    +${memberType(property)} ${property.name}`);
  if (abstract || kind === "group") body.unshift(`    <<${abstract ? "abstract" : kind}>>`);
  yield* body.length > 0 ? [`  class ${className(name)} {`, ...body, "  }"] : [`  class ${className(name)}`];
}

/**
 * Backticks let a name hold what Mermaid's own letters lack, such as combining marks. A name that starts with TB, BT, LR
 * or RL needs them too: after a line that ends in "direction", Mermaid would read both lines as `direction TB`.
 */
function className(name: string): string {
  return /^(?!TB|BT|LR|RL)[A-Z]\w*$/.test(name) ? name : `\`${name}\``;
}

/** Parentheses would make a member a method, so a union is shown by its kind. */
function memberType({ type, kind, min, max, members }: PropertyOutline): string {
  const isName = /^[\p{L}\p{M}\p{N}_]+(\[\])?$/u.test(type);
  const item = isName ? type : members ? (kind === "mixed" ? kind : "choice") : "union";
  return max === 1 ? `${item}${min === 0 ? "?" : ""}` : `${item}[]`;
}
