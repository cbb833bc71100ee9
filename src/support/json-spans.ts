// Finds where each value of a JSON text stands, and words the syntax errors. json.ts is the interface to use.
import { printParseErrorCode, visit } from "jsonc-parser";
import { quote } from "./diagnostic.js";

/** The offsets of one value in the text. */
interface JsonSpan {
  readonly start: number;
  end: number;
  /** For the value of a field, the offsets of the field's name. */
  readonly name?: { readonly start: number; readonly end: number };
  /** An object's fields by name, or a list's items by index. */
  readonly members?: Map<string | number, JsonSpan>;
}

/** jsonc-parser recurses into nested values. No file of settings needs more than ten levels. */
const DEEPEST = 32;

const BAD_STRING = "this string is not closed on its line, or has a wrong escape";
const STRING_ERRORS = ["UnexpectedEndOfString", "InvalidUnicode", "InvalidEscapeCharacter", "InvalidCharacter"];

/** The spans of the top value and all in it. `refuse` is called with the offsets of the first mistake. */
export function findSpans(
  text: string,
  {
    noun,
    commentHint = "JSON has no comments",
    refusesDuplicates,
    deepest = DEEPEST,
  }: { noun: string; commentHint?: string; refusesDuplicates?: boolean; deepest?: number },
  refuse: (start: number, end: number, problem: string, hint?: string) => never,
): JsonSpan {
  let top: JsonSpan = { start: 0, end: 0 };
  const open: JsonSpan[] = [];
  /** The name of the field whose value comes next. */
  let name: { readonly key: string; readonly start: number; readonly end: number } | undefined;
  /** What the grammar allows next. jsonc-parser does not say so for a word that it does not know. */
  let expected = "a value";

  function add(start: number, end: number, members?: JsonSpan["members"]): JsonSpan {
    const span = { start, end, name, members };
    const siblings = open.at(-1)?.members;
    if (siblings) siblings.set(name?.key ?? siblings.size, span);
    else top = span;
    name = undefined;
    return span;
  }
  const isInObject = (): boolean => text[open[open.length - 1].start] === "{";
  function expectMember(): void {
    expected = isInObject() ? "a name in double quotes" : "a value";
  }
  function expectSeparator(): void {
    expected = open.length === 0 ? "the end of the file" : `"," or "${isInObject() ? "}" : "]"}"`;
  }
  function begin(offset: number): void {
    if (open.length > deepest) refuse(offset, offset + 1, `the ${noun} is nested too deeply`);
    open.push(add(offset, offset + 1, new Map()));
    expectMember();
  }
  function end(offset: number): void {
    (open.pop() as JsonSpan).end = offset + 1;
    expectSeparator();
  }

  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      // At the end of a text that is cut short, these are called before onError.
      onObjectEnd: (offset, length) => length > 0 && end(offset),
      onArrayEnd: (offset, length) => length > 0 && end(offset),
      onObjectProperty(key, start, length) {
        name = { key, start, end: start + length };
        if (refusesDuplicates && open.at(-1)?.members?.has(key))
          refuse(start, name.end, `${quote(key)} is given twice`);
        expected = '":"';
      },
      onLiteralValue(_, start, length) {
        add(start, start + length);
        expectSeparator();
      },
      onSeparator(mark) {
        if (mark === ",") expectMember();
        else expected = "a value";
      },
      onError(error, start, length) {
        const found = length > 0 ? quote(text.slice(start, start + length), 20) : "the end of the file";
        const isString = text[start] === '"' && STRING_ERRORS.includes(printParseErrorCode(error));
        const problem = isString ? BAD_STRING : `expected ${expected}, but found ${found}`;
        refuse(
          start,
          start + length,
          `the ${noun} is not JSON: ${problem}`,
          text[start] === "/" ? commentHint : undefined,
        );
      },
    },
    { disallowComments: true },
  );
  return top;
}
