// What the browser build has in the place of some modules, to stay small (see scripts/build-runtime.js). The reader
// of DTDs is a sixth of the runtime, and documents on the web rarely have one.
import type * as entities from "../xml/dtd/open-entity.js";
import type * as parser from "../xml/dtd/parser.js";
import type * as hints from "../xml/hints.js";
import type * as iconv from "../xml/iconv.js";
import type * as shortText from "../xml/short-text.js";
import type * as shortcuts from "./shortcuts.js";

/** §2.8 [28], with an internal subset only if it is empty. */
const DOCTYPE = /^<!DOCTYPE\s+[^\s[>]+(\s+(SYSTEM|PUBLIC\s+("[^"]*"|'[^']*'))\s+("[^"]*"|'[^']*'))?\s*(\[\s*]\s*)?>$/;

export const parseDoctype: typeof parser.parseDoctype = (text, { cursor }) => {
  if (DOCTYPE.test(text)) return;
  throw cursor.error(cursor.start, "xml-dtd", "the DOCTYPE is malformed, or has declarations, which only Node reads");
};

export const openEntity: typeof entities.openEntity = ({ cursor, entityName }, offset) => {
  throw cursor.error(offset, "xml-entity", `the entity &${entityName}; is not declared`);
};

/** A browser's TextDecoder is complete. */
export const iconvFor: typeof iconv.iconvFor = () => undefined;

/** A ParseError has no hint. */
export const HINTS: Partial<typeof hints.HINTS> = {};
export const hintToDeclare: typeof hints.hintToDeclare = () => undefined;
export const hintToClose: typeof hints.hintToClose = () => undefined;

export const decodeShort: typeof shortText.decodeShort = () => undefined;

export const shortcutFor: typeof shortcuts.shortcutFor = () => undefined;

export const BLANK: typeof shortcuts.BLANK = {};
