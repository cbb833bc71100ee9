// Finds the escapes that people bring into a pattern from other dialects, where they stand for one character:
// `\/`, `\$`, `\u00E9`. XML Schema has none of them.
import type { XsdVersion } from "../simple-type.js";
import { PatternError, parsePattern } from "./parse.js";

/** The characters that XML Schema itself lets a backslash escape (Part 2, Appendix F, production 24). */
const METACHARACTERS = "\\|.?*+(){}-[]^";

/** Any escape. One that gives a code, as Java, JavaScript, Perl and .NET write it, is matched whole. */
const ESCAPE =
  /\\(?:u[dD][89abAB]\p{AHex}{2}\\u[dD][c-fC-F]\p{AHex}{2}|u\p{AHex}{4}|x\p{AHex}{2}|[ux]\{\p{AHex}{1,6}\}|.)/gsu;

interface ForeignEscapes {
  /** The same pattern as XML Schema spells it. */
  readonly plain: string;
  /** The first fault of the pattern as it was written. */
  readonly fault: PatternError;
  /** Whether the escapes were its only faults. */
  readonly isCured: boolean;
}

/** Gives nothing for a pattern without such an escape. */
export function findForeignEscapes(pattern: string, version: XsdVersion = "1.0"): ForeignEscapes | undefined {
  const plain = pattern.replace(ESCAPE, (written) => {
    const char = characterOf(written.slice(1));
    if (char === undefined) return written;
    return METACHARACTERS.includes(char) ? `\\${char}` : char;
  });
  const fault = plain === pattern ? undefined : faultOf(pattern, version);
  return fault && { plain, fault, isCured: !faultOf(plain, version) };
}

/** The character that the text after a backslash stands for. A letter or a digit may mean anything, so it gives none. */
function characterOf(escaped: string): string | undefined {
  if (!/^[a-z\d]/i.test(escaped)) return escaped;
  const codes = escaped.match(/[\da-f]+/gi)?.map((digits) => Number.parseInt(digits, 16));
  return /^[ux]./.test(escaped) && codes?.every((code) => code <= 0x10ffff)
    ? String.fromCodePoint(...codes)
    : undefined;
}

function faultOf(pattern: string, version: XsdVersion): PatternError | undefined {
  try {
    parsePattern(pattern, version);
    return undefined;
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
}
