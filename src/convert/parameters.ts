// Checks the parameters of `-i` and `-o`, which have Trang's names, and turns them into options.
import type { DtdOptions } from "../dtd/index.js";
import type { OutputStyle, WildcardOptions } from "../relaxng/index.js";
import { errorAt, listOf, quote, startOf } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../support/qname.js";
import { didYouMean } from "../support/suggest.js";
import { isNCName, isNmtoken } from "../xml/characters.js";
import { canWriteEncoding } from "../xml/encode.js";
import type { InputFormat, OutputFormat } from "./formats.js";

/** Values by parameter name. `true` stands for `NAME` given without a value, and `false` for `no-NAME`. */
export type Parameters = Readonly<Record<string, string | number | boolean>>;

export interface InputParameters extends DtdOptions {
  readonly encoding?: string;
}

export interface OutputParameters extends OutputStyle, WildcardOptions {
  readonly encoding: string;
}

/** How a message describes a good value, and the test for one. A rule without a test is for a switch. */
type ParameterRule = readonly [expected: string, test?: (value: string) => boolean];

const SWITCH: ParameterRule = ["given without a value"];
const NAME: ParameterRule = ["a name without a colon", isNCName];
const TEMPLATE: ParameterRule = [
  'a name with one "%" in it',
  (value) => value.split("%").length === 2 && isNCName(value.replace("%", "x")),
];
const URI: ParameterRule = [
  "an absolute URI",
  (value) => /^[a-z][a-z0-9+.-]*:\S+$/i.test(value) && value !== XMLNS_NAMESPACE,
];
const PROCESSING: ParameterRule = ["strict, lax or skip", (value) => /^(strict|lax|skip)$/.test(value)];
const ENCODING: ParameterRule = [
  "a known character encoding",
  (value) => /^utf-?8$/i.test(value) || canWriteEncoding(value.toLowerCase()),
];
const between = (least: number, most: number): ParameterRule => [
  `a whole number from ${least} to ${most}`,
  (value) => /^\+?\d+$/.test(value) && Number(value) >= least && Number(value) <= most,
];

const DTD_RULES: Readonly<Record<string, ParameterRule>> = {
  xmlns: URI,
  "colon-replacement": [
    "made of name characters other than the colon",
    (value) => isNmtoken(value) && !value.includes(":"),
  ],
  "element-define": TEMPLATE,
  "attlist-define": TEMPLATE,
  "inline-attlist": SWITCH,
  "any-name": NAME,
  "strict-any": SWITCH,
  "annotation-prefix": [NAME[0], (value) => isNCName(value) && value !== "xml" && value !== "xmlns"],
  "generate-start": SWITCH,
};
const OUTPUT_RULES = { encoding: ENCODING, indent: between(0, 16), lineLength: between(20, 1024) };
const XSD_RULES = {
  "disable-abstract-elements": SWITCH,
  "any-process-contents": PROCESSING,
  "any-attribute-process-contents": PROCESSING,
};

/** Unlike other wrong usage, a wrong parameter exits with 1, as in Trang. The command knows it by its code. */
export function badParameter(message: string, hint?: string): UsageError {
  return new UsageError([errorAt(startOf(""), "bad-parameter", message, hint)]);
}

/** The values as strings. Throws at a parameter that `table` lacks, or whose value breaks its rule. */
function checked(given: Parameters, table: Readonly<Record<string, ParameterRule>>, side: string): Map<string, string> {
  const rules = new Map(Object.entries(table));
  const entries = Object.entries(given).map(([name, value]): [string, string] => {
    const rule = rules.get(name);
    if (!rule) {
      throw badParameter(
        `${quote(name)} is not a parameter of ${side}`,
        didYouMean(name, rules.keys()) ?? `it takes ${listOf([...rules.keys()], "and")}`,
      );
    }
    const [expected, test] = rule;
    if (typeof value === "boolean" ? test === undefined : test?.(String(value))) return [name, String(value)];
    const hint = test ? `write it as ${name}=VALUE` : `write ${name} or no-${name}`;
    throw badParameter(
      `the parameter ${name} must be ${expected}${typeof value === "boolean" ? "" : `, not ${quote(String(value))}`}`,
      hint,
    );
  });
  return new Map(entries);
}

/** The usual spelling of an encoding: "UTF8" gives "utf-8", and "latin1" gives "iso-8859-1". */
function encodingLabel(name: string): string {
  return name
    .toLowerCase()
    .replace(/^utf(?=\d)/, "utf-")
    .replace(/^(iso_?8859[-_]1|latin-?1)$/, "iso-8859-1");
}

export function inputParameters(given: Parameters, from: InputFormat, to: OutputFormat): InputParameters {
  const prefixed = Object.keys(given).filter((name) => /^xmlns:(?!xmlns$)/.test(name) && isNCName(name.slice(6)));
  const bindings = prefixed.map((name): [string, ParameterRule] => [
    name,
    [URI[0], (uri) => Boolean(URI[1]?.(uri)) && (name === "xmlns:xml") === (uri === XML_NAMESPACE)],
  ]);
  const own = from === "dtd" ? { ...DTD_RULES, ...Object.fromEntries(bindings) } : {};
  const values = checked(given, { encoding: ENCODING, ...own }, `${from.toUpperCase()} input`);
  const flag = (name: string, preset: boolean): boolean => (values.get(name) ?? String(preset)) === "true";
  const encoding = values.get("encoding");
  return {
    encoding: encoding && encodingLabel(encoding),
    xmlns: values.get("xmlns"),
    prefixes: new Map(prefixed.map((name) => [name.slice(6), String(values.get(name))])),
    colonReplacement: values.get("colon-replacement"),
    elementDefine: values.get("element-define"),
    attlistDefine: values.get("attlist-define"),
    inlineAttlist: flag("inline-attlist", to === "xsd" || to === "dtd"),
    anyName: values.get("any-name"),
    strictAny: flag("strict-any", false),
    annotationPrefix: values.get("annotation-prefix"),
    compatibleAny: to === "rng" || to === "rnc",
    omitStart: !flag("generate-start", true),
  };
}

export function outputParameters(given: Parameters, to: OutputFormat): OutputParameters {
  const values = checked(given, { ...OUTPUT_RULES, ...(to === "xsd" ? XSD_RULES : {}) }, `${to.toUpperCase()} output`);
  const number = (name: string): number | undefined => (values.has(name) ? Number(values.get(name)) : undefined);
  const processing = (name: string) => values.get(name) as WildcardOptions["anyProcessContents"];
  return {
    encoding: encodingLabel(values.get("encoding") ?? "utf-8"),
    indent: number("indent"),
    lineLength: number("lineLength"),
    anyProcessContents: processing("any-process-contents"),
    anyAttributeProcessContents: processing("any-attribute-process-contents"),
  };
}
