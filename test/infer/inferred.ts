import { infer, loadSchemaSync, validateSync } from "../../src/index.js";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const sources = (documents) => documents.map((text) => ({ text }));

/** Infers from texts, and compiles the result. */
export async function inferred(documents, options = {}) {
  const result = await infer(sources(documents), options);
  const resolver = (path) => result.files.find(({ name }) => path.endsWith(name))?.text;
  const schema = loadSchemaSync(result.files[0].name, { resolver });
  const accepts = (text) => validateSync(schema, text).valid;
  return { ...result, compiled: schema, accepts, root: [...schema.elements.values()][0] };
}

/** A content model as a DTD would write it, with & for xs:all. */
export function notation({ min, max, term }, nested = false) {
  const mark = max === 1 ? ["?", ""][min] : ["*", "+"][min];
  if (!term.particles) return (term.name?.local ?? "ANY") + mark;
  const members = term.particles.map((member) => notation(member, true));
  const text = members.join({ sequence: ", ", choice: " | ", all: " & " }[term.kind]);
  return nested || mark ? `(${text})${mark}` : text;
}

/** The declaration of a descendant, by local names. */
export function descendant(element, ...path) {
  const leaves = ({ term }) => (term.particles ? term.particles.flatMap(leaves) : [term]);
  return path.reduce(
    (parent, local) => leaves(parent.type.content.particle).find(({ name }) => name?.local === local),
    element,
  );
}

/** "a b" as <a/><b/>. */
export const children = (word) => word.replace(/(\w+) ?/g, "<$1/>");

export const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n));
