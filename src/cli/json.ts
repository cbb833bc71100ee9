// Writes JSON in pieces, so that a large report is never one string in memory.
import { defuseJson } from "../support/safe-text.js";

/**
 * Indented, inert JSON with a final line end. An iterator stands for an array that is never held whole:
 * as text, a flood of diagnostics would take many times its own memory.
 */
export function* jsonPieces(value: unknown): Generator<string> {
  yield* piecesOf(value, "\n");
  yield "\n";
}

function* piecesOf(value: unknown, lineBreak: string): Generator<string> {
  if (!holdsIterator(value)) {
    const json = defuseJson(JSON.stringify(value, undefined, 2) ?? "null");
    yield lineBreak === "\n" ? json : json.replaceAll("\n", lineBreak);
    return;
  }
  const [open, close] = isList(value) ? "[]" : "{}";
  let before = open;
  for (const [label, member] of membersOf(value)) {
    yield `${before}${lineBreak}  ${label}`;
    yield* piecesOf(member, `${lineBreak}  `);
    before = ",";
  }
  yield before === open ? open + close : lineBreak + close;
}

function* membersOf(value: object): Generator<[label: string, member: unknown]> {
  if (isList(value)) for (const item of value) yield ["", item];
  else {
    for (const [key, member] of Object.entries(value)) {
      if (member !== undefined) yield [`${defuseJson(JSON.stringify(key))}: `, member];
    }
  }
}

function isList(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value;
}

function holdsIterator(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return (isList(value) && !Array.isArray(value)) || Object.values(value).some(holdsIterator);
}
