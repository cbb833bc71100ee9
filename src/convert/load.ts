// TEMPORARY
import { formatOf, GRAMMAR_LANGUAGES } from "../load/languages.js";
import { type Source, sourceName } from "../support/source.js";

export { loadSchema } from "../load/index.js";
export const grammarFormatOf = (source: Source) => formatOf(sourceName(source), GRAMMAR_LANGUAGES);
