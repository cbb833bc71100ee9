// Where libraries give Microsoft's character for a code, and the national standard gives another.
//
// iconv-lite and browsers read Shift_JIS as Windows code page 932, and GB2312 as code page 936. So 81 60 becomes
// U+FF5E, the full-width tilde. JIS X 0208 says U+301C, the wave dash, and so do libxml2 and Java. The tables hold
// every code on which those two agree against Microsoft. A file that says Windows-31J or GBK keeps Microsoft's reading.
import { concatenate } from "../support/bytes.js";

type Decode = (bytes: Uint8Array | undefined) => string;
type Encode = (text: string) => Uint8Array;

interface Correction {
  readonly code: number;
  readonly microsoft: string;
  readonly standard: string;
}

const JIS_X_0208 = [
  { shiftJis: 0x8160, euc: 0xa1c1, microsoft: "\uff5e", standard: "\u301c" }, // wave dash
  { shiftJis: 0x8161, euc: 0xa1c2, microsoft: "\u2225", standard: "\u2016" }, // double vertical line
  { shiftJis: 0x817c, euc: 0xa1dd, microsoft: "\uff0d", standard: "\u2212" }, // minus sign
  { shiftJis: 0x8191, euc: 0xa1f1, microsoft: "\uffe0", standard: "\u00a2" }, // cent sign
  { shiftJis: 0x8192, euc: 0xa1f2, microsoft: "\uffe1", standard: "\u00a3" }, // pound sign
  { shiftJis: 0x81ca, euc: 0xa2cc, microsoft: "\uffe2", standard: "\u00ac" }, // not sign
];

const GB_2312: readonly Correction[] = [
  { code: 0xa1a4, microsoft: "\u00b7", standard: "\u30fb" }, // middle dot
  { code: 0xa1aa, microsoft: "\u2014", standard: "\u2015" }, // horizontal bar
];

/** In EUC-JP, this byte starts a code of JIS X 0212. That set has a true U+FF5E. */
const SINGLE_SHIFT_3 = 0x8f;

function correctionsFor(label: string): readonly Correction[] | undefined {
  const name = label.replace(/^(x-|cs)|[^a-z0-9]/g, "");
  if (/^(shiftjis|sjis|mskanji)$/.test(name)) return JIS_X_0208.map((row) => ({ ...row, code: row.shiftJis }));
  if (/^(eucjp|eucpkdfmtjapanese|iso2022jp)$/.test(name)) return JIS_X_0208.map((row) => ({ ...row, code: row.euc }));
  return /^(gb2312(80|1980)?|euccn)$/.test(name) ? GB_2312 : undefined;
}

export function withStandardDecoding(label: string, decode: Decode): Decode {
  const corrections = correctionsFor(label);
  if (!corrections) return decode;
  const standardOf = new Map(corrections.map(({ microsoft, standard }) => [microsoft, standard]));
  const pattern = new RegExp(`[${[...standardOf.keys()].join("")}]`, "g");
  const correct = (text: string): string => text.replace(pattern, (found) => standardOf.get(found) ?? found);
  if (!/euc.*j/.test(label)) return (bytes) => correct(decode(bytes));

  /** Whether the next character comes from JIS X 0212. */
  let isShifted = false;
  return (bytes) => {
    if (!bytes) return decode(undefined);
    let text = "";
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = bytes.indexOf(SINGLE_SHIFT_3, start + 1);
      if (end < 0) end = bytes.length;
      isShifted ||= bytes[start] === SINGLE_SHIFT_3;
      const piece = decode(bytes.subarray(start, end));
      text += isShifted ? piece.slice(0, 1) + correct(piece.slice(1)) : correct(piece);
      isShifted &&= piece === "";
    }
    return text;
  };
}

export function withStandardEncoding(label: string, encode: Encode): Encode {
  const corrections = correctionsFor(label);
  if (!corrections) return encode;
  const codes = new Map(corrections.map(({ standard, code }) => [standard, Uint8Array.of(code >> 8, code & 0xff)]));
  const pattern = new RegExp(`([${[...codes.keys()].join("")}])`);
  return (text) => concatenate(text.split(pattern).map((part) => codes.get(part) ?? encode(part)));
}
