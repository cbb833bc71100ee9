// The characters and names that XML allows (§2.2 and §2.3). Names are the same in XML 1.0 and 1.1.
export type CodePointRange = readonly [first: number, last: number];

/** §2.3 [4]: the characters that may start a name, in order. */
export const NAME_START_RANGES: readonly CodePointRange[] = [
  [0x3a, 0x3a],
  [0x41, 0x5a],
  [0x5f, 0x5f],
  [0x61, 0x7a],
  [0xc0, 0xd6],
  [0xd8, 0xf6],
  [0xf8, 0x2ff],
  [0x370, 0x37d],
  [0x37f, 0x1fff],
  [0x200c, 0x200d],
  [0x2070, 0x218f],
  [0x2c00, 0x2fef],
  [0x3001, 0xd7ff],
  [0xf900, 0xfdcf],
  [0xfdf0, 0xfffd],
  [0x10000, 0xeffff],
];

/** §2.3 [4a]: the characters that a name may hold, but not start with. */
const LATER_NAME_RANGES: readonly CodePointRange[] = [
  [0x2d, 0x2e],
  [0x30, 0x39],
  [0xb7, 0xb7],
  [0x300, 0x36f],
  [0x203f, 0x2040],
];

/** The characters that a name may hold, in order. */
export const NAME_RANGES: readonly CodePointRange[] = [...NAME_START_RANGES, ...LATER_NAME_RANGES].sort(
  ([a], [b]) => a - b,
);

function inRanges(ranges: readonly CodePointRange[], codePoint: number): boolean {
  for (let i = 0; i < ranges.length; i++) if (codePoint <= ranges[i][1]) return codePoint >= ranges[i][0];
  return false;
}

export function isNameStartChar(codePoint: number): boolean {
  return inRanges(NAME_START_RANGES, codePoint);
}

export function isNameChar(codePoint: number): boolean {
  return inRanges(NAME_RANGES, codePoint);
}

/** §2.2 [2]: whether a document may hold the character at all. */
export function isXmlChar(codePoint: number): boolean {
  if (codePoint < 0x20) return codePoint === 0x9 || codePoint === 0xa || codePoint === 0xd;
  if (codePoint < 0xd800) return true;
  return codePoint >= 0xe000 && codePoint <= 0x10ffff && codePoint !== 0xfffe && codePoint !== 0xffff;
}

/** XML 1.1 §2.2 [2a]: the control characters that a 1.1 document may hold, but only as character references. */
export function isRestrictedChar(codePoint: number): boolean {
  if (codePoint < 0x20) return codePoint > 0 && !isSpace(codePoint);
  return codePoint >= 0x7f && codePoint <= 0x9f && codePoint !== 0x85;
}

/** §4.1, Legal Character: whether a character reference may stand for the character. */
export function canBeReferenced(codePoint: number, xml11: boolean): boolean {
  return isXmlChar(codePoint) || (xml11 && isRestrictedChar(codePoint));
}

/** §2.3 [3]: space, tab, line feed or carriage return. */
export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0xa || code === 0x9 || code === 0xd;
}

/** 1 for each ASCII name character; 0 for every other byte. */
export const ASCII_NAME_CHAR = new Uint8Array(256);
for (const [first, last] of NAME_RANGES) if (last < 0x80) ASCII_NAME_CHAR.fill(1, first, last + 1);

/** Where the run of name characters that starts at `start` ends. */
export function nmtokenEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length) {
    const codePoint = text.codePointAt(end) ?? 0;
    if (codePoint < 0x80 ? ASCII_NAME_CHAR[codePoint] === 0 : !isNameChar(codePoint)) break;
    end += codePoint > 0xffff ? 2 : 1;
  }
  return end;
}

export function isNmtoken(text: string): boolean {
  return text !== "" && nmtokenEnd(text, 0) === text.length;
}

export function isName(text: string): boolean {
  return isNmtoken(text) && isNameStartChar(text.codePointAt(0) ?? 0);
}

export function isNCName(text: string): boolean {
  // Most names are ASCII, and a regular expression is fast from the first call, unlike a loop that is not yet
  // optimised.
  return /^[A-Za-z_][\w.-]*$/.test(text) || (isName(text) && !text.includes(":"));
}

/** Such as "U+00A0". */
export function codePointName(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
}
