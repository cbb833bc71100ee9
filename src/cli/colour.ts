// Decides whether output is coloured. The flags outrank FORCE_COLOR, which outranks NO_COLOR.
import { quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { isCapableTerminal, type StreamName } from "./streams.js";

const COLOUR_FLAG = /^--(?:no-colou?r|colou?r(?:=(.*))?)$/s;

/** What `--color=WHEN` asks for. Undefined leaves it to the environment. */
const WHEN: ReadonlyMap<string, boolean | undefined> = new Map([
  ["always", true],
  ["true", true],
  ["never", false],
  ["false", false],
  ["auto", undefined],
]);

let asked: boolean | undefined;

/** Heeds the colour flags and gives the other words. They are taken first, so that even a usage error obeys them. */
export function takeColourFlags(argv: readonly string[]): string[] {
  const words: string[] = [];
  asked = undefined;
  for (let index = 0; index < argv.length; index++) {
    const word = argv[index];
    if (word === "--") return words.concat(argv.slice(index));
    const match = COLOUR_FLAG.exec(word);
    if (!match) words.push(word);
    else if (word.startsWith("--no-")) asked = false;
    else asked = meaningOf(match[1] ?? (WHEN.has(argv[index + 1]) ? argv[++index] : "always"));
  }
  return words;
}

function meaningOf(when: string): boolean | undefined {
  if (!WHEN.has(when)) throw new UsageError(`--color must be always, never or auto, not ${quote(when)}`);
  return WHEN.get(when);
}

export function usesColour(stream: StreamName): boolean {
  const { FORCE_COLOR, NO_COLOR } = process.env;
  if (asked !== undefined) return asked;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return !NO_COLOR && isCapableTerminal(stream);
}
