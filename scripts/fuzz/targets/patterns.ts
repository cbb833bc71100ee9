// Fuzzes the pattern facet with random patterns, each tried on random strings. xspattern is the judge.
import assert from "node:assert/strict";
import { compile } from "xspattern";
import { builtin, fastCheck, isValid, restrictType } from "../../../src/datatypes/index.js";
import { NOT_XML_CHARACTER } from "../../../src/xml/index.js";
import { mutateBytes } from "../mutate/bytes.js";
import type { Random } from "../random.js";
import { compareVerdicts, inputOf, type Target, textOf } from "../target.js";

const LETTERS = [..."aaaaabbbcA1-^.[ \n_:éα٣𝒳"];
const ESCAPES =
  String.raw`\d \D \w \W \s \S \i \I \c \C \n \- \^ \. \[ \p{L} \p{Ll} \P{N} \p{IsGreek} \P{IsBasicLatin}`.split(" ");
const COUNTS = ["?", "*", "+", "{0}", "{2}", "{0,2}", "{1,3}", "{2,}", "{3,4}"];
const TOKENS = [..."()[]{}|?*+-^\\,.$019pP", "-[", "[^", "\\p{", "(?:", "{4294967296}", "{1,100000}", ...ESCAPES];

export const patternsTarget: Target = {
  generator: () => (random) => {
    const pattern = random.oneIn(2) ? mutateBytes(random, regExp(random, 2), TOKENS).toString() : regExp(random, 3);
    const alphabet = random.oneIn(2) ? LETTERS : ["a", "a", "b"];
    const texts = random.times(24, () =>
      random.times(random.below(random.pick([3, 9])), () => random.pick(alphabet)).join(""),
    );
    return inputOf({
      "pattern.txt": pattern.replace(new RegExp(NOT_XML_CHARACTER, "gu"), ""),
      "texts.json": JSON.stringify(texts),
    });
  },
  check(input, ask) {
    const pattern = textOf(input["pattern.txt"]);
    const texts: string[] = JSON.parse(textOf(input["texts.json"]));
    let complaint: string | undefined;
    const type = restrictType(builtin("string"), [{ name: "pattern", value: pattern }], {}, (code, message) => {
      complaint ??= `[${code}] ${message}`;
    });
    const ours = texts.map((text) => isValid(type, text));
    for (const [index, bytes] of texts.map((text) => Buffer.from(text)).entries()) {
      assert(ours[index] || !fastCheck(type)(bytes, 0, bytes.length), `the fast check passes "${texts[index]}"`);
    }
    // xspattern unrolls counts.
    const unrolled = (pattern.match(/\d+(?=,?\})/g) ?? []).reduce((size, count) => size * (Number(count) || 1), 1);
    const theirs = unrolled > 3000 ? undefined : ask(() => judge(pattern, texts));
    if (theirs === undefined) return { accepted: complaint === undefined };
    if (typeof theirs === "string") return compareVerdicts(complaint, theirs);
    if (complaint !== undefined) return compareVerdicts(complaint, undefined);
    const at = ours.findIndex((matches, index) => matches !== theirs[index]);
    if (at < 0) return { accepted: true };
    return {
      accepted: true,
      disagreement: `only ${ours[at] ? "xmlkit" : "the judge"} matches ${JSON.stringify(texts[at])}`,
    };
  },
  explanations: [
    {
      said: /xmlkit refuses: .*"Is[^"]*" is no Unicode category or block/,
      reason: "xspattern follows XSD 1.1, where an unknown block is no error",
    },
    {
      said: /xmlkit refuses: .*("-" is not part of a range|cannot end at a bare "-")/,
      reason: 'xspattern follows XSD 1.1, which lets a bare "-" stand in the middle of a class',
    },
  ],
};

function judge(pattern: string, texts: readonly string[]): boolean[] | string {
  try {
    const matches = compile(pattern);
    return texts.map((text) => matches(text));
  } catch (error) {
    if (error instanceof RangeError) throw error;
    return String(error);
  }
}

function regExp(random: Random, depth: number): string {
  const atom = (): string => {
    const roll = random.below(depth > 0 ? 8 : 5);
    if (roll < 3) return random.pick([..."aaab.1é𝒳"]);
    return roll === 3 ? random.pick(ESCAPES) : roll === 4 ? characterClass(random) : `(${regExp(random, depth - 1)})`;
  };
  const piece = (): string => atom() + (random.oneIn(2) ? random.pick(COUNTS) : "");
  return random
    .times(random.few(3), () => random.times(random.oneIn(12) ? 0 : random.few(3), piece).join(""))
    .join("|");
}

function characterClass(random: Random): string {
  const ranges = random.times(random.few(3), () =>
    random.pick(random.oneIn(3) ? ESCAPES : ["a", "b", "a-c", "0-9", "A-𝒳", "."]),
  );
  return `[${random.oneIn(4) ? "^" : ""}${ranges.join("")}${random.oneIn(4) ? `-${characterClass(random)}` : ""}]`;
}
