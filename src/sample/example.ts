// A small example of any element declaration, for a page that documents a schema.
import { contentOf, type ElementDeclaration, type Schema, usesOf } from "../schema/index.js";
import { isLimitOfTest } from "../support/errors.js";
import { nameKey } from "../support/qname.js";
import { Random } from "../support/random.js";
import { alternativesOf } from "./alternatives.js";
import { SampleBuilder } from "./builder.js";
import { SMALLEST } from "./choices/choices.js";
import { FIRST_FEW } from "./choices/first-few.js";
import { ReadableChoices } from "./choices/readable.js";
import { buildElement, makeValid, unlessImpossible } from "./document.js";
import { prefixesFor } from "./prefixes.js";

/** An example shows the element's own optional children and attributes only if it has no more than this many. */
const MOST_ITEMS = 8;
const MOST_REVISIONS = 60;
const WIDTH = 80;

/**
 * The markup of a small valid element, with plausible values and its namespace declarations. A local declaration is
 * taken as if it were global. An IDREF may name an ID outside the example. Undefined if no valid element was found, as
 * for an abstract one, or if the smallest has more than about `mostElements` elements.
 */
export function exampleOf(schema: Schema, declaration: ElementDeclaration, mostElements = 200): string | undefined {
  try {
    return smallElement(schema, declaration, mostElements);
  } catch (error) {
    // One assertion that is too costly to check must not cost the reader the whole page.
    if (isLimitOfTest(error)) return undefined;
    throw error;
  }
}

function smallElement(schema: Schema, declaration: ElementDeclaration, mostElements: number): string | undefined {
  const alternatives = alternativesOf(schema);
  const { type, cost } = alternatives.contents.costs.instanceOf(declaration);
  if (cost > mostElements) return undefined;
  const items = alternatives.elementsIn(contentOf(type).particle).length + usesOf(type).size;
  const inFull = new ReadableChoices(alternatives, { elements: mostElements, once: false, comments: false, levels: 1 });
  const options = {
    schema: withRoot(schema, declaration),
    prefixes: prefixesFor(schema),
    prefixesValues: true,
    width: WIDTH,
    isExcerpt: true,
  };
  const fuller = items <= MOST_ITEMS ? [inFull] : cost <= 1 ? [FIRST_FEW] : [];
  for (const choices of [...fuller, SMALLEST]) {
    const builder = new SampleBuilder(alternatives);
    const attempt = unlessImpossible(() =>
      makeValid(builder, buildElement(builder, declaration, choices), new Random(0), options, MOST_REVISIONS),
    );
    if (attempt?.errors.length === 0) return attempt.text;
  }
  return undefined;
}

/** A schema whose documents can have this declaration as their root. */
function withRoot(schema: Schema, declaration: ElementDeclaration): Schema {
  if (declaration.scope === "global") return schema;
  return { ...schema, elements: new Map(schema.elements).set(nameKey(declaration.name), declaration) };
}
