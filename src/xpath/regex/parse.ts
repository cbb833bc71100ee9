// Parses XPath's regular expressions (F&O §7.6.1). They are XML Schema's, with anchors, groups that capture,
// back-references, reluctant repeats, and four flags.
import { type CharSet, LAST_CODE_POINT, rangeSet } from "../../datatypes/pattern/char-set.js";
import { type PatternNode, PatternParser, UNKNOWN_BLOCK } from "../../datatypes/pattern/parse.js";
import { caseBlindSet } from "./letter-case.js";

type Extension =
  | { readonly kind: "anchor"; readonly side: "^" | "$" }
  | { readonly kind: "group"; readonly number: number; readonly item: RegexNode }
  | { readonly kind: "back-reference"; readonly number: number }
  | { readonly kind: "reluctant"; readonly item: RegexNode; readonly min: number; readonly max: number };

export type RegexNode = PatternNode<Extension>;

export interface ParsedRegex {
  readonly tree: RegexNode;
  readonly groups: number;
  readonly flags: string;
}

export const ANY_CHARACTER: PatternNode = { kind: "set", set: rangeSet(0, LAST_CODE_POINT) };

/** Throws PatternError if the expression is malformed. */
export function parseRegex(source: string, flags: string): ParsedRegex {
  const parser = new RegexParser(flags.includes("x") ? withoutSpace(source) : source, flags);
  const tree = parser.parse();
  return { tree, groups: parser.groups, flags };
}

/** The flag "x" drops white space, except inside a character class. */
function withoutSpace(source: string): string {
  let kept = "";
  let depth = 0;
  let isEscaped = false;
  for (const char of source) {
    if (depth === 0 && " \t\n\r".includes(char)) continue;
    kept += char;
    if (!isEscaped && char === "[") depth++;
    if (!isEscaped && char === "]") depth--;
    isEscaped = !isEscaped && char === "\\";
  }
  return kept;
}

class RegexParser extends PatternParser<Extension> {
  groups = 0;
  private readonly closed = new Set<number>();

  constructor(
    source: string,
    private readonly flags: string,
  ) {
    super(source, "1.1");
  }

  protected override piece(): RegexNode {
    const piece = super.piece();
    return piece.kind === "repeat" && this.take("?") ? { ...piece, kind: "reluctant" } : piece;
  }

  protected override atom(): RegexNode {
    if (this.take("^")) return { kind: "anchor", side: "^" };
    if (this.take("$")) return { kind: "anchor", side: "$" };
    if (this.flags.includes("s") && this.take(".")) return ANY_CHARACTER;
    if (this.peek() === "\\" && /[1-9]/.test(this.peek(1))) return this.backReference();
    if (this.peek() !== "(") return super.atom();
    if (this.peek(1) === "?") this.fail('XPath 2.0 has no "(?" groups', this.at, "use a plain group: ( … )");
    const number = ++this.groups;
    const item = super.atom();
    this.closed.add(number);
    return { kind: "group", number, item };
  }

  /** A further digit belongs to the number only if that many groups have been opened. */
  private backReference(): RegexNode {
    const start = this.at++;
    let digits = "";
    do {
      digits += this.peek();
      this.at++;
    } while (/\d/.test(this.peek()) && Number(digits + this.peek()) <= this.groups);
    const number = Number(digits);
    if (!this.closed.has(number)) this.fail(`\\${number} refers to no group that ends before it`, start);
    return { kind: "back-reference", number };
  }

  protected override escape(): number | CharSet {
    const start = this.at - 1;
    if (this.take("$")) return "$".charCodeAt(0);
    if (/[AZzbB]/.test(this.peek()))
      this.fail(`\\${this.peek()} is not an escape in XPath`, start, "the only anchors are ^ and $");
    const set = super.escape();
    // Unlike XSD 1.1, F&O does not let an unknown block match every character.
    return set === UNKNOWN_BLOCK ? this.fail("the name is no Unicode block", start) : set;
  }

  protected override characters(first: number, last = first): CharSet {
    return this.flags.includes("i") ? caseBlindSet(first, last) : super.characters(first, last);
  }
}
