// Checks the value of an attribute, or the content of an element that has no children (RELAX NG §6.2.7 to §6.2.10).
// §7.2 leaves only a choice of data, value and list patterns there. Most of those have a simple type (text-types.ts).
// Exceptions, and lists such as `list { "rgb", xsd:int, xsd:int }`, are matched here.
import { ALWAYS, NEVER, trimmed } from "../../datatypes/fast/check.js";
import {
  atomicTypesIn,
  type FastCheck,
  fastCheck,
  isValid,
  parseValue,
  type SimpleType,
  type ValueContext,
} from "../../datatypes/index.js";
import { dependsOnContext } from "../../datatypes/simple-type.js";
import type { DataPattern, ValuePattern } from "../../relaxng/simplified/model.js";
import { plural, quote } from "../../support/diagnostic.js";
import { memoized } from "../../support/memo.js";
import type { Violation } from "../reporter.js";
import type { GrammarAutomaton } from "./automaton.js";
import { derivative, nextAtoms } from "./derivatives.js";
import { ANY_TEXT, type Atom, DATA, type Pattern, type TypedText } from "./patterns.js";
import { TextTypes } from "./text-types.js";

export interface TextCheck {
  /** True means that the text is valid. False means "ask `accepts`". */
  readonly quick: FastCheck;
  /** Whether one text always gets the same answer, as it may not where the document's prefixes or entities matter. */
  readonly dependsOnTextAlone: boolean;
  /** A datatype whose library we do not have. It might take a text that `accepts` refuses. */
  readonly unknown: DataPattern | ValuePattern | undefined;
  accepts(text: string, context: ValueContext): boolean;
  /** Why a text is not accepted. The message starts with the text, and the caller adds what holds it. */
  explain(text: string, context: ValueContext): Violation;
}

/** How far the items of a list got: all `count` of them matched, or `stray` came after those. */
interface ListMatch {
  readonly rest: Pattern;
  readonly count: number;
  readonly stray?: string;
}

const INVALID = "cvc-datatype-valid.1.2.1";
const IS_BLANK: FastCheck = trimmed((_bytes, start, end) => start === end);
const itemsAfter = memoized((pattern: Pattern) => nextAtoms(pattern, DATA));

export class TextChecks {
  private readonly types: TextTypes;

  constructor(private readonly automaton: GrammarAutomaton) {
    this.types = new TextTypes(automaton.compiler, automaton.limits);
  }

  /** The check for a pattern without attributes. */
  readonly of: (pattern: Pattern) => TextCheck = memoized((pattern) => {
    const { types } = this;
    const takesAnyText = derivative(this.automaton.table, pattern, [ANY_TEXT]).nullable;
    const atoms = takesAnyText ? [] : nextAtoms(pattern, DATA);
    const unknown = atoms.map(types.unknownIn).find(Boolean);
    const known = atoms.filter((atom) => !types.unknownIn(atom));
    const type = types.unionOf(known.filter((atom) => types.hasType(atom)));
    const untyped = known.filter((atom) => !types.hasType(atom));
    const quick = takesAnyText ? ALWAYS : type ? fastCheck(type) : NEVER;
    // §6.2.7: white space alone also matches a pattern that is nullable.
    const orBlank: FastCheck = (bytes, start, end) => quick(bytes, start, end) || IS_BLANK(bytes, start, end);
    return {
      quick: pattern.nullable && quick !== ALWAYS ? orBlank : quick,
      dependsOnTextAlone: !unknown && untyped.length === 0 && !(type && atomicTypesIn(type).some(dependsOnContext)),
      unknown,
      accepts: (text, context) =>
        takesAnyText ||
        (pattern.nullable && !/[^ \t\r\n]/.test(text)) ||
        (type !== undefined && isValid(type, text, context)) ||
        untyped.some(({ source }) => this.matches(source, text, context)),
      explain: (text, context) => {
        const [atom]: readonly (Atom<TypedText> | undefined)[] = untyped.length > 0 ? untyped : known;
        const problem = untyped[0] ? this.mismatch(untyped[0].source, text, context) : problemOf(type, text, context);
        const notEmpty = { code: INVALID, message: `${quote(text)} is not allowed; the value must be empty` };
        return { source: atom?.source.at, ...(problem ?? notEmpty) };
      },
    };
  });

  private matches(source: TypedText, text: string, context: ValueContext): boolean {
    const { compiler } = this.automaton;
    if (source.kind === "list") {
      const { rest, stray } = this.matchList(compiler.patternOf(source.content), text, context);
      return stray === undefined && rest.nullable;
    }
    const { except } = source as DataPattern;
    if (!isValid(this.types.ofData(source as DataPattern), text, context)) return false;
    return !except || !this.of(compiler.patternOf(except)).accepts(text, context);
  }

  /** Why `matches` is false. */
  private mismatch(source: TypedText, text: string, context: ValueContext): Violation {
    const { compiler, table } = this.automaton;
    if (source.kind !== "list") {
      const message = `${quote(text)} is one of the values that the schema leaves out`;
      return problemOf(this.types.ofData(source as DataPattern), text, context) ?? { code: "rng-excepted", message };
    }
    const { rest, count, stray } = this.matchList(compiler.patternOf(source.content), text, context);
    if (stray === undefined)
      return { code: "cvc-minLength-valid", message: `${quote(text)} has ${plural(count, "item")}; it must have more` };
    if (itemsAfter(rest).length === 0) {
      const message = `${quote(text)} has too many items; the list must end before ${quote(stray)}`;
      return { code: "cvc-maxLength-valid", message };
    }
    const cause = this.of(table.choice(itemsAfter(rest))).explain(stray, context);
    return { ...cause, message: `${cause.message} (item ${count + 1} of the list)` };
  }

  /** §6.2.10: takes the derivative by each item in turn. */
  private matchList(content: Pattern, text: string, context: ValueContext): ListMatch {
    const { automaton } = this;
    let state = automaton.derive(() => content);
    let count = 0;
    for (const [item] of text.matchAll(/[^ \t\r\n]+/g)) {
      const matched = itemsAfter(state.pattern).filter((atom) => this.of(atom).accepts(item, context));
      if (matched.length === 0) return { rest: state.pattern, count, stray: item };
      state = automaton.follow(state, matched);
      count++;
    }
    return { rest: state.pattern, count };
  }
}

function problemOf(type: SimpleType | undefined, text: string, context: ValueContext): Violation | undefined {
  const result = type && parseValue(type, text, context);
  return !result || result.ok ? undefined : { code: result.code, message: result.message, hint: result.hint };
}
