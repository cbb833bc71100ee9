// Scans comments and processing instructions, which the grammar calls Misc (§2.8 [27]), and the XML declaration.

import { isSpace } from "../characters.js";
import { USUAL_DECLARATION } from "../encodings.js";
import type { XmlHandler } from "../events.js";
import { HINTS } from "../hints.js";
import { decodeUtf8, holdsAt } from "../utf8.js";
import { Ascii, plainBytes } from "./ascii.js";
import { INCOMPLETE, type ScannerInput } from "./input.js";

const PLAIN = plainBytes("-?");

/** Checks the characters from `start` on, and gives the offset of the pair `first`, `second`. */
function findPair(input: ScannerInput, start: number, first: number, second: number): number {
  const { bytes } = input;
  for (let p = start; p !== INCOMPLETE; p = input.character(p)) {
    while (PLAIN[bytes[p]] === 1) p++;
    if (bytes[p] === first && bytes[p + 1] === second) return p;
  }
  return INCOMPLETE;
}

/** §2.11: CR LF and a lone CR both become LF. */
export function normalizeLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

function textOf(input: ScannerInput, start: number, end: number): string {
  const text = decodeUtf8(input.bytes, start, end);
  return input.isEntity ? text : normalizeLineEnds(text);
}

export const DOUBLE_HYPHEN = '"--" is not allowed inside a comment';

/** §2.5 [15]: scans a comment. */
export function scanComment(input: ScannerInput, start: number, handler: XmlHandler): number {
  const close = findPair(input, start + 4, Ascii.Hyphen, Ascii.Hyphen);
  if (close === INCOMPLETE || close + 2 === input.end) return INCOMPLETE;
  if (input.bytes[close + 2] !== Ascii.Greater)
    throw input.cursor.errorBetween(close, close + 2, "xml-syntax", DOUBLE_HYPHEN);
  input.markEnd(close + 3);
  handler.comment?.(textOf(input, start + 4, close), input.cursor);
  return close + 3;
}

/** Why a processing instruction may not have this target, if it may not (§2.6 [17], and Namespaces in XML §7). */
export function targetProblem(target: string): string | undefined {
  if (target.toLowerCase() === "xml") return `the processing instruction name ${target} is reserved`;
  return target.includes(":") ? `the processing instruction name ${target} must not hold a colon` : undefined;
}

/** What the prolog has shown so far. */
export interface PrologState {
  /** Whether there has been nothing but white space. */
  blank: boolean;
  standalone: boolean;
  /** The offset in the file at which the document starts. Only in a file of fragments is it ever above 0. */
  start: number;
}

/** Whether an XML declaration or a DOCTYPE stands at `start`. */
export function startsProlog(input: ScannerInput, start: number): boolean {
  const afterTarget = input.literal(start, "<?xml");
  return afterTarget > 0 ? isSpace(input.bytes[afterTarget]) : input.literal(start, "<!DOCTYPE") > 0;
}

/** §2.6 [16]: scans a processing instruction, or the XML declaration, which looks like one. */
export function scanInstruction(input: ScannerInput, start: number, handler: XmlHandler, prolog: PrologState): number {
  const { cursor, bytes } = input;
  const isFirst = cursor.windowOffset + start === prolog.start && !input.isEntity;
  if (isFirst && holdsAt(bytes, start, USUAL_DECLARATION)) return start + USUAL_DECLARATION.length;
  const nameEnd = input.name(start + 2, 'a name after "<?"');
  if (nameEnd === INCOMPLETE) return INCOMPLETE;
  const target = input.takeName(start + 2, nameEnd);
  if (target === "xml" && !isFirst) throw lateDeclaration(input, start, prolog);
  const problem = target === "xml" ? undefined : targetProblem(target);
  if (problem) throw cursor.error(start, "xml-syntax", problem);
  const close = findPair(input, nameEnd, Ascii.Question, Ascii.Greater);
  if (close === INCOMPLETE) return INCOMPLETE;
  if (close > nameEnd && !isSpace(bytes[nameEnd])) return input.expected(nameEnd, `white space after <?${target}`);
  input.markEnd(close + 2);
  if (target === "xml") prolog.standalone = checkDeclaration(input, nameEnd, close);
  else handler.processingInstruction?.(target, textOf(input, nameEnd, close).replace(/^[ \t\r\n]+/, ""), cursor);
  return close + 2;
}

function lateDeclaration({ cursor }: ScannerInput, start: number, { blank }: PrologState): Error {
  const before = cursor.line > 1 ? "a blank line" : "white space";
  const message = blank
    ? `${before} stands before the XML declaration, which must be the very first thing in the file`
    : "an XML declaration is only allowed at the very start of the file";
  const hint = blank ? HINTS.beforeDeclaration : HINTS.lateDeclaration;
  return cursor.error(start, "xml-declaration", message, hint);
}

/** §2.8 [23]: the pseudo-attributes, in their order. */
const PSEUDO_ATTRIBUTES = [
  { name: "version", legal: /^1\.[0-9]+$/, expected: '"1.0"' },
  { name: "encoding", legal: /^[A-Za-z][\w.-]*$/, expected: 'a name such as "UTF-8"' },
  { name: "standalone", legal: /^(yes|no)$/, expected: '"yes" or "no"' },
];

/** Checks the pseudo-attributes of the XML declaration, and gives whether the document is standalone. */
function checkDeclaration({ bytes, cursor }: ScannerInput, start: number, end: number): boolean {
  const text = decodeUtf8(bytes, start, end);
  const pair = /([ \t\r\n]+)(\w+)[ \t\r\n]*=[ \t\r\n]*(?:"([^"]*)"|'([^']*)')/y;
  const fail = (at: number, message: string): Error =>
    cursor.error(start + at, "xml-declaration", message, HINTS.usualDeclaration);
  let at = 0;
  let value = "";
  for (const { name, legal, expected } of PSEUDO_ATTRIBUTES) {
    pair.lastIndex = at;
    const match = pair.exec(text);
    if (match?.[2] !== name) {
      if (name === "version") throw fail(at, "the XML declaration must start with a quoted version");
      value = "";
      continue;
    }
    value = match[3] ?? match[4];
    if (!legal.test(value)) throw fail(at + match[1].length, `the ${name} in the XML declaration must be ${expected}`);
    at = pair.lastIndex;
  }
  const stray = text.slice(at).search(/[^ \t\r\n]/);
  if (stray >= 0) throw fail(at + stray, "the XML declaration takes version, encoding and standalone, in that order");
  return value === "yes";
}
