// A Mermaid class diagram. It holds identifiers and numbers only, so no text of the schema can change its meaning.
import type { ObjectModel, PropertyOutline, TypeOutline } from "../../model/index.js";
import { multiplicity } from "./model-text.js";

export function* mermaidLines({ types }: ObjectModel): Generator<string> {
  const classes = types.filter(({ kind }) => kind !== "simple");
  const drawn = new Set(classes.map(({ name }) => name));
  yield "classDiagram";
  // Mermaid refuses a diagram with nothing in it.
  if (classes.length === 0) yield '  note "The schema has no complex type"';
  for (const type of classes) yield* classLines(type);
  for (const { name, base, properties } of classes) {
    if (base !== null && drawn.has(base)) yield `  ${base} <|-- ${name}`;
    for (const property of properties) {
      const targets = new Set(property.members?.map(({ type }) => type) ?? [property.type]);
      for (const target of targets) {
        if (drawn.has(target)) yield `  ${name} --> "${multiplicity(property)}" ${target} : ${property.name}`;
      }
    }
  }
}

function* classLines({ name, kind, abstract, properties }: TypeOutline): Generator<string> {
  const body = properties.map((property) => `    +${memberType(property)} ${property.name}`);
  if (abstract || kind === "group") body.unshift(`    <<${abstract ? "abstract" : kind}>>`);
  yield* body.length > 0 ? [`  class ${name} {`, ...body, "  }"] : [`  class ${name}`];
}

/** Parentheses would make a member a method, so a union is shown by its kind. */
function memberType({ type, kind, min, max, members }: PropertyOutline): string {
  const isName = /^[\p{L}\p{M}\p{N}_]+(\[\])?$/u.test(type);
  const item = isName ? type : members ? (kind === "mixed" ? kind : "choice") : "union";
  return max === 1 ? `${item}${min === 0 ? "?" : ""}` : `${item}[]`;
}
