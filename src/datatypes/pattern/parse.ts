// Parses the regular expressions of the pattern facet (Part 2, Appendix F) into a tree. The numbers in brackets are
// those of the productions there.
//
// The language is not JavaScript's. It has no anchors, back-references or lazy repeats, and it adds \i and \c for the
// characters of XML names, Unicode blocks, and subtraction, as in [a-z-[aeiou]].

import { didYouMean } from "../../support/suggest.js";
import { NAME_RANGES, NAME_START_RANGES } from "../../xml/characters.js";
import type { XsdVersion } from "../simple-type.js";
import { unicodeBlocks } from "./blocks.js";
import { type CharSet, complement, rangeSet } from "./char-set.js";

/** `Extra` is for the nodes that another dialect adds, as XPath does. */
export type PatternNode<Extra = never> =
  | Extra
  | { readonly kind: "set"; readonly set: CharSet }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly PatternNode<Extra>[] }
  | { readonly kind: "repeat"; readonly item: PatternNode<Extra>; readonly min: number; readonly max: number };

/** A malformed pattern. The message says at which character. */
export class PatternError extends Error {
  override name = "PatternError";

  constructor(
    message: string,
    readonly hint?: string,
    readonly code = "invalid-pattern",
  ) {
    super(message);
  }
}

/** Every walk over a pattern recurses into its groups, so their depth must be bounded. */
const MAX_NESTING = 200;
const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const CONTROLS: ReadonlyMap<string, number> = new Map([
  ["n", 10],
  ["r", 13],
  ["t", 9],
]);

const category = (name: string): CharSet => ({ kind: "category", name });
const anyOf = (...codes: number[]): CharSet => ({ kind: "ranges", ranges: codes.map((code) => [code, code]) });

/** 1.1 Part 2 §G.4.2.4: with a block name that is not known, both \p and \P match any character. */
export const UNKNOWN_BLOCK = rangeSet(0, 0x10ffff);

/** [37]: the escapes such as \d. The same letter in upper case means the complement. */
const CLASSES: ReadonlyMap<string, () => CharSet> = new Map<string, () => CharSet>([
  ["s", () => anyOf(9, 10, 13, 32)],
  ["i", () => ({ kind: "ranges", ranges: NAME_START_RANGES })],
  ["c", () => ({ kind: "ranges", ranges: NAME_RANGES })],
  ["d", () => category("Nd")],
  ["w", () => complement({ kind: "union", sets: ["P", "Z", "C"].map(category) })],
]);

/** Throws PatternError if the pattern is malformed. */
export function parsePattern(source: string, version: XsdVersion = "1.0"): PatternNode {
  return new PatternParser(source, version).parse();
}

/** Another dialect overrides the productions that it extends. */
export class PatternParser<Extra = never> {
  private readonly chars: readonly string[];
  protected at = 0;
  private depth = 0;

  constructor(
    source: string,
    private readonly version: XsdVersion,
  ) {
    this.chars = [...source];
  }

  parse(): PatternNode<Extra> {
    const node = this.regExp();
    if (this.peek()) this.fail('")" closes no group', this.at, "write \\) for the character itself");
    return node;
  }

  /** [1] and [2]: branches with "|" between them. */
  private regExp(): PatternNode<Extra> {
    const branches: PatternNode<Extra>[] = [];
    do {
      const items: PatternNode<Extra>[] = [];
      while (this.peek() && this.peek() !== "|" && this.peek() !== ")") items.push(this.piece());
      branches.push(items.length === 1 ? items[0] : { kind: "sequence", items });
    } while (this.take("|"));
    return branches.length === 1 ? branches[0] : { kind: "choice", items: branches };
  }

  /** [3] to [8]: an atom with its quantifier, if it has one. */
  protected piece(): PatternNode<Extra> {
    const item = this.atom();
    const start = this.at;
    if (this.take("?")) return { kind: "repeat", item, min: 0, max: 1 };
    if (this.take("*")) return { kind: "repeat", item, min: 0, max: Infinity };
    if (this.take("+")) return { kind: "repeat", item, min: 1, max: Infinity };
    if (!this.take("{")) return item;
    const min = this.count();
    const max = this.take(",") ? (this.count() ?? Infinity) : min;
    if (min === undefined || max === undefined || !this.take("}")) {
      this.fail("a count is written {n}, {n,} or {n,m}", start, "write \\{ for the character itself");
    }
    if (min > max) this.fail(`the count {${min},${max}} runs backwards`, start);
    return { kind: "repeat", item, min, max };
  }

  private count(): number | undefined {
    let digits = "";
    while (this.peek() >= "0" && this.peek() <= "9") digits += this.chars[this.at++];
    return digits ? Number(digits) : undefined;
  }

  /** [9] to [11]: a character, a class, or a group in parentheses. */
  protected atom(): PatternNode<Extra> {
    const start = this.at;
    const char = this.chars[this.at++];
    if (char === "(") {
      if (this.peek() === "?") this.fail('XML Schema has no "(?" groups', start, "use a plain group: ( … )");
      const inner = this.nested(() => this.regExp());
      if (!this.take(")")) this.fail('"(" is never closed', start);
      return inner;
    }
    if (char === "[") return { kind: "set", set: this.charGroup(start) };
    if (char === ".") return { kind: "set", set: complement(anyOf(10, 13)) };
    const literal = `write \\${char} for the character itself`;
    if ("?*+{".includes(char)) {
      const lazy = char === "?" && start > 0 && "?*+}".includes(this.chars[start - 1]);
      this.fail(`"${char}" has nothing to repeat`, start, lazy ? "XML Schema has no lazy repeats" : literal);
    }
    if (char === "]" || char === "}") this.fail(`"${char}" closes nothing`, start, literal);
    const found = char === "\\" ? this.escape() : codeOf(char);
    return { kind: "set", set: typeof found === "number" ? this.characters(found) : found };
  }

  /** [12] to [16]: the rest of a class whose "[" is at `start`. */
  private charGroup(start: number): CharSet {
    const negative = this.take("^");
    const sets: CharSet[] = [];
    while (this.peek() && this.peek() !== "]" && !this.atSubtraction(0)) sets.push(this.charRange(sets.length === 0));
    if (this.peek() && sets.length === 0) this.fail("the character class is empty", start);
    let set: CharSet = sets.length === 1 ? sets[0] : { kind: "union", sets };
    if (negative) set = complement(set);
    if (this.take("-")) {
      set = { kind: "minus", set, without: this.nested(() => this.charGroup(this.at++)) };
      if (this.peek() && this.peek() !== "]") this.fail("a subtraction must come last in its class", this.at);
    }
    if (!this.take("]")) this.fail('"[" is never closed', start);
    return set;
  }

  /**
   * [17] to [22]: one character, range or escape in a class. A bare "-" may stand only at either end of the class. XSD
   * 1.1 allows it wherever it does not start or end a range, as in [a-c-x] (1.1 Part 2 §G.4.1).
   */
  private charRange(isFirst: boolean): CharSet {
    const start = this.at;
    if (this.take("-")) {
      const startsRange = this.peek() === "-" && !this.atSubtraction(0) && !this.atGroupEnd(1);
      if (this.version === "1.1" ? !startsRange : isFirst || this.atGroupEnd(0)) return rangeSet(45);
      this.fail('"-" is not part of a range', start, "write \\- for the character itself");
    }
    const first = this.classChar();
    if (typeof first !== "number") return first;
    if (this.peek() !== "-" || this.atSubtraction(0) || this.atGroupEnd(1)) return this.characters(first);
    this.at++;
    if (this.peek() === "-") this.fail('a range cannot end at a bare "-"', this.at, "write \\-");
    const last = this.classChar();
    if (typeof last !== "number") this.fail("a range must end at a single character", start);
    if (last < first) this.fail(`the range ${this.chars.slice(start, this.at).join("")} runs backwards`, start);
    return this.characters(first, last);
  }

  /** The set for a character or a range that the pattern writes out. */
  protected characters(first: number, last = first): CharSet {
    return rangeSet(first, last);
  }

  private classChar(): number | CharSet {
    const char = this.chars[this.at++];
    if (char === "[") this.fail('"[" stands inside a class', this.at - 1, "write \\[ for the character itself");
    return char === "\\" ? this.escape() : codeOf(char);
  }

  /** [23] to [37]: what follows a backslash. Returns a code point for a single character, and otherwise a set. */
  protected escape(): number | CharSet {
    const start = this.at - 1;
    const char = this.chars[this.at++] ?? this.fail("the pattern ends in a backslash", start);
    if ("\\|.?*+(){}-[]^".includes(char)) return codeOf(char);
    const lower = char < "\x80" ? char.toLowerCase() : char;
    const set = lower === "p" ? this.property(start) : CLASSES.get(lower)?.();
    if (set === UNKNOWN_BLOCK) return set;
    if (set) return char === lower ? set : complement(set);
    return CONTROLS.get(char) ?? this.fail(`\\${char} is not an escape in XML Schema`, start, escapeHint(char));
  }

  /** The rest of \p{…} or \P{…}: a Unicode category or block. */
  private property(start: number): CharSet {
    const close = this.chars.indexOf("}", this.at);
    if (!this.take("{") || close < 0) this.fail("a property is written \\p{Name}", start);
    const name = this.chars.slice(this.at, close).join("");
    this.at = close + 1;
    if (CATEGORY.test(name)) return category(name);
    const blocks = unicodeBlocks(this.version);
    const ranges = blocks.get(name);
    if (ranges) return { kind: "ranges", ranges };
    if (this.version === "1.1" && /^Is[a-zA-Z\d-]+$/.test(name)) return UNKNOWN_BLOCK;
    const message = `${JSON.stringify(name)} is no Unicode category or block of XML Schema ${this.version}`;
    return this.fail(message, start, didYouMean(name, blocks.keys()));
  }

  private nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING) {
      throw new PatternError(`its groups nest deeper than ${MAX_NESTING} levels`, undefined, "limit-pattern-depth");
    }
    const result = parse();
    this.depth--;
    return result;
  }

  private atSubtraction(ahead: number): boolean {
    return this.peek(ahead) === "-" && this.peek(ahead + 1) === "[";
  }

  private atGroupEnd(ahead: number): boolean {
    return this.peek(ahead) === "]" || this.peek(ahead) === "" || this.atSubtraction(ahead);
  }

  protected peek(ahead = 0): string {
    return this.chars[this.at + ahead] ?? "";
  }

  protected take(char: string): boolean {
    if (this.peek() !== char) return false;
    this.at++;
    return true;
  }

  protected fail(message: string, at: number, hint?: string): never {
    throw new PatternError(`at character ${at + 1}, ${message}`, hint);
  }
}

function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

/** For escapes that people bring from other languages. */
function escapeHint(char: string): string | undefined {
  if (char === "u" || char === "x") return "write the character as an XML reference, such as &#xE9;";
  if ("AZzbB".includes(char)) return "a pattern always matches the whole value, and has no anchors";
  if (/\d/.test(char)) return "XML Schema has no back-references";
  return /\w/.test(char) ? undefined : `write ${char} without the backslash`;
}
