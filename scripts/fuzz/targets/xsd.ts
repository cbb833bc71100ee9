// Fuzzes the loading of schemas and the validation of documents, with libxml2 and then Xerces as judges.
import { XSD_NAMESPACE } from "../../../src/support/qname.js";
import { mutateBytes } from "../mutate/bytes.js";
import { mutateMarkup } from "../mutate/markup.js";
import type { Random } from "../random.js";
import { DOCUMENT_VOCABULARY, VALUES, XML_TOKENS } from "../seeds/documents.js";
import { publicSchemas, type SchemaSeed } from "../seeds/public-data.js";
import { PART, SCHEMA_VOCABULARY, SCHEMAS } from "../seeds/schemas.js";
import { inputOf, type Target } from "../target.js";
import { READING_EXPLANATIONS } from "./reading.js";
import { checkValidation, VALIDATION_EXPLANATIONS, XERCES_APPEAL } from "./validation.js";

export const xsdTarget: Target = {
  generator(shared) {
    const pickSeed = schemaSeeds(shared);
    return (random) => {
      const { schema, document } = pickSeed(random);
      const way = random.below(14);
      const changed = way < 9 ? mutateMarkup(random, schema, SCHEMA_VOCABULARY, 1 + (way % 2)) : schema;
      return inputOf({
        "schema.xsd": way === 9 ? mutateBytes(random, schema, [...XML_TOKENS, ...VALUES]) : changed,
        "part.xsd": random.oneIn(10) ? mutateMarkup(random, PART, SCHEMA_VOCABULARY) : PART,
        "document.xml": way > 9 || random.oneIn(4) ? mutateMarkup(random, document, DOCUMENT_VOCABULARY) : document,
      });
    };
  },
  check: checkValidation,
  explanations: [...READING_EXPLANATIONS, ...VALIDATION_EXPLANATIONS],
  appeal: XERCES_APPEAL,
};

export function schemaSeeds(shared: string | undefined): (random: Random) => SchemaSeed {
  // The vocabulary's prefix is xs.
  const others = publicSchemas(shared).map(({ schema, document }) => ({
    schema: schema.includes("xmlns:xs=")
      ? schema
      : schema.replace(/(<[\w:]*schema)\s/, `$1 xmlns:xs="${XSD_NAMESPACE}" `),
    document,
  }));
  return (random) => random.pick(others.length > 0 && random.oneIn(2) ? others : SCHEMAS);
}
