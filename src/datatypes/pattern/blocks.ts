// The Unicode blocks that a pattern can name, as in \p{IsGreek}. XSD 1.0 has those of Unicode 3.1, as Part 2 §F.1.1
// lists them. JavaScript's regular expressions know scripts and categories, but no blocks.
import { append, remember } from "../../support/memo.js";
import type { CodePointRange } from "../../xml/characters.js";
import type { XsdVersion } from "../simple-type.js";
import { CURRENT_BLOCKS } from "./current-blocks.js";

/**
 * Each entry is START:NAME, and runs to the next entry. An entry without a name is a gap. START is in hexadecimal, in
 * units of sixteen code points: 37 is U+0370, and 4DB.6 is U+4DB6.
 */
const BLOCKS =
  "0:BasicLatin 8:Latin-1Supplement 10:LatinExtended-A 18:LatinExtended-B 25:IPAExtensions " +
  "2B:SpacingModifierLetters 30:CombiningDiacriticalMarks 37:Greek 40:Cyrillic 50: 53:Armenian 59:Hebrew 60:Arabic " +
  "70:Syriac 75: 78:Thaana 7C: 90:Devanagari 98:Bengali A0:Gurmukhi A8:Gujarati B0:Oriya B8:Tamil C0:Telugu " +
  "C8:Kannada D0:Malayalam D8:Sinhala E0:Thai E8:Lao F0:Tibetan 100:Myanmar 10A:Georgian 110:HangulJamo " +
  "120:Ethiopic 138: 13A:Cherokee 140:UnifiedCanadianAboriginalSyllabics 168:Ogham 16A:Runic 170: 178:Khmer " +
  "180:Mongolian 18B: 1E0:LatinExtendedAdditional 1F0:GreekExtended 200:GeneralPunctuation " +
  "207:SuperscriptsandSubscripts 20A:CurrencySymbols 20D:CombiningMarksforSymbols 210:LetterlikeSymbols " +
  "215:NumberForms 219:Arrows 220:MathematicalOperators 230:MiscellaneousTechnical 240:ControlPictures " +
  "244:OpticalCharacterRecognition 246:EnclosedAlphanumerics 250:BoxDrawing 258:BlockElements 25A:GeometricShapes " +
  "260:MiscellaneousSymbols 270:Dingbats 27C: 280:BraillePatterns 290: 2E8:CJKRadicalsSupplement " +
  "2F0:KangxiRadicals 2FE: 2FF:IdeographicDescriptionCharacters 300:CJKSymbolsandPunctuation 304:Hiragana " +
  "30A:Katakana 310:Bopomofo 313:HangulCompatibilityJamo 319:Kanbun 31A:BopomofoExtended 31C: " +
  "320:EnclosedCJKLettersandMonths 330:CJKCompatibility 340:CJKUnifiedIdeographsExtensionA 4DB.6: " +
  "4E0:CJKUnifiedIdeographs A00:YiSyllables A49:YiRadicals A4D: AC0:HangulSyllables D7A.4: D80:HighSurrogates " +
  "DB8:HighPrivateUseSurrogates DC0:LowSurrogates E00:PrivateUse F90:CJKCompatibilityIdeographs " +
  "FB0:AlphabeticPresentationForms FB5:ArabicPresentationForms-A FE0: FE2:CombiningHalfMarks " +
  "FE3:CJKCompatibilityForms FE5:SmallFormVariants FE7:ArabicPresentationForms-B FEF.F:Specials " +
  "FF0:HalfwidthandFullwidthForms FFF:Specials FFF.E: 1030:OldItalic 1033:Gothic 1035: 1040:Deseret 1045: " +
  "1D00:ByzantineMusicalSymbols 1D10:MusicalSymbols 1D20: 1D40:MathematicalAlphanumericSymbols 1D80: " +
  "2000:CJKUnifiedIdeographsExtensionB 2A6D.7: 2F80:CJKCompatibilityIdeographsSupplement 2FA2: E000:Tags E008: " +
  "F000:PrivateUse FFFF.E: 10000:PrivateUse 10FFF.E:";

type Blocks = ReadonlyMap<string, readonly CodePointRange[]>;

const tables = new Map<XsdVersion, Blocks>();

/**
 * The ranges of each block, by the name that a pattern uses, such as IsGreek. XSD 1.1 follows Unicode, and keeps the
 * names that Unicode has since changed (1.1 Part 2 §G.4.2.3).
 */
export function unicodeBlocks(version: XsdVersion): Blocks {
  return remember(tables, version, () =>
    version === "1.0" ? readBlocks(BLOCKS) : new Map([...unicodeBlocks("1.0"), ...readBlocks(CURRENT_BLOCKS)]),
  );
}

function readBlocks(table: string): Blocks {
  const blocks = new Map<string, CodePointRange[]>();
  const entries = table.split(" ").map((entry) => {
    const [start, name] = entry.split(":");
    const [row, column = "0"] = start.split(".");
    return { first: Number.parseInt(row + column, 16), name };
  });
  for (const [i, { first, name }] of entries.entries()) {
    if (name) append(blocks, `Is${name}`, [first, entries[i + 1].first - 1]);
  }
  return blocks;
}
