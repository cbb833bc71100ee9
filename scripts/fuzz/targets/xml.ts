// Fuzzes the XML reader with damaged documents in several encodings. libxml2 is the judge.
import { mutateBytes, mutateUnits } from "../mutate/bytes.js";
import { mutateMarkup } from "../mutate/markup.js";
import type { Random } from "../random.js";
import { DOCUMENT_VOCABULARY, DOCUMENTS, XML_TOKENS } from "../seeds/documents.js";
import { publicDocuments } from "../seeds/public-data.js";
import type { Target } from "../target.js";
import { checkReading, READING_EXPLANATIONS } from "./reading.js";

export const xmlTarget: Target = {
  generator(shared) {
    const others = publicDocuments(shared);
    return (random) => {
      let text = random.pick(others.length > 0 && random.oneIn(8) ? others : DOCUMENTS);
      const way = random.below(4);
      if (way === 0 || random.oneIn(3)) text = mutateMarkup(random, text, DOCUMENT_VOCABULARY);
      if (way === 1) text = mutateUnits(random, text, /\w+|\S/gu, XML_TOKENS);
      const bytes = encode(random, text);
      return { "document.xml": way > 1 ? mutateBytes(random, bytes, XML_TOKENS) : bytes };
    };
  },
  check: checkReading,
  explanations: READING_EXPLANATIONS,
};

function encode(random: Random, text: string): Buffer {
  const body = text.replace(/^\ufeff?(<\?xml .*?\?>)?/, "");
  const declared = (encoding: string): string => `<?xml version="1.0" encoding="${encoding}"?>${body}`;
  if (!random.oneIn(6)) return Buffer.from(text);
  return random.pick([
    () => Buffer.from(`\ufeff${body}`),
    () => Buffer.from(`\ufeff${body}`, "utf16le"),
    () => Buffer.from(`\ufeff${declared("UTF-16")}`, "utf16le").swap16(),
    () => Buffer.from(declared("ISO-8859-1").replace(/[^\0-\xff]/gu, "ü"), "latin1"),
  ])();
}
