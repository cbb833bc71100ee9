// Turns the values of attributes and simple content into text, and refuses a value that would not read back as itself.
import { parseValue, type ValueContext } from "../../datatypes/index.js";
import { quote } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { XMLNS_NAMESPACE } from "../../support/qname.js";
import { isNCName } from "../../xml/characters.js";
import { isXml11Text, NOT_XML_CHARACTER } from "../../xml/escape.js";
import { TextBuffer } from "../../xml/text-buffer.js";
import type { BoundElement } from "../bound-schema.js";
import { type Fields, isObject, printed } from "../fields.js";
import { valueFromJson } from "../json/simple-values.js";
import {
  isSafeNumber,
  isSameNative,
  type NativeForm,
  nativeOf,
  SPELLINGS,
  spellValue,
  standsFor,
} from "../native-values.js";
import { reasonOf, runtimeCode } from "../read-document.js";
import type { QName } from "../types.js";
import type { PrefixScope } from "./prefix-scope.js";

/** Throws a SerializeError at the place that is being written. */
export type Fail = (reason: string, code?: string, cause?: unknown) => never;

export interface ValueSettings {
  /** If false, a value that its type refuses is written all the same. */
  readonly validates: boolean;
  /** Whether the values are in their JSON form, to which no adapter applies. */
  readonly isJson: boolean;
  readonly limits: Limits;
  readonly isXml11: boolean;
}

export class ValueWriter {
  private readonly scratch = new TextBuffer();
  private readonly context: ValueContext;

  constructor(
    private readonly prefixes: PrefixScope,
    private readonly settings: ValueSettings,
    private readonly fail: Fail,
  ) {
    this.context = { resolvePrefix: (prefix) => prefixes.resolvePrefix(prefix), limits: settings.limits };
  }

  /** @param kept the `$text` of the element or attribute, which is written again if it still reads as the value */
  contentText(form: NativeForm, given: unknown, kept: unknown, element: BoundElement | undefined): string {
    const constraint = element?.valueConstraint;
    if (kept === undefined && !constraint) return this.textOf(form, given);
    const value = this.settings.isJson ? valueFromJson(form, given) : given;
    const readsAsValue = (text: string): boolean => {
      const { lexical = text, context = this.context } = (text === "" && constraint) || {};
      const read = parseValue(form.type, lexical, context);
      return read.ok && isSameNative(nativeOf(form, read.value), value, true);
    };
    if (typeof kept === "string" && readsAsValue(kept)) return this.xmlText(kept);
    const text = this.textOf(form, given);
    const isLost = text === "" && constraint && this.settings.validates && !readsAsValue(text);
    return isLost ? this.fail("an empty value would read as the default") : text;
  }

  textOf(form: NativeForm, given: unknown): string {
    const { validates, isJson } = this.settings;
    if (given == null) return validates ? this.fail("the value is missing") : "";
    const value = isJson ? valueFromJson(form, given) : given;
    if (typeof value === "string" && !validates) return this.xmlText(value);
    if (typeof value === form.primitive) {
      const text = typeof value === "string" ? this.xmlText(value) : spellValue(value, 0, this.qualify);
      if (this.isSurelyValid(form, text)) return text;
    }
    return this.firstSpelling(form, value);
  }

  expectObject(value: unknown): Fields {
    return isObject(value) && !Array.isArray(value) ? value : this.fail("expected an object");
  }

  expectList(value: unknown, name: string): readonly unknown[] {
    return Array.isArray(value) ? value : this.fail(`${name} must be a list`);
  }

  expectName(value: unknown): QName {
    const { namespace, local, prefix } = this.expectObject(value);
    if (typeof local !== "string" || !isNCName(local)) this.fail(`${quote(printed(local))} is not a name`);
    if (prefix !== undefined) this.xmlText(prefix);
    if (this.xmlText(namespace) === XMLNS_NAMESPACE) this.fail("no name can be in the namespace of xmlns");
    return value as QName;
  }

  xmlText(text: unknown): string {
    if (typeof text === "string" && (isBelowSurrogates(text) || !NOT_XML_CHARACTER.test(text))) return text;
    if (typeof text === "string" && this.settings.isXml11 && isXml11Text(text)) return text;
    return this.fail(`${quote(printed(text))} is not text that XML can hold`);
  }

  private readonly qualify = (name: QName): string => this.prefixes.qualify(this.expectName(name));

  private isSurelyValid(form: NativeForm, text: string): boolean {
    const quick = form.quick();
    if (!quick) return true;
    this.scratch.clear();
    this.scratch.appendText(text);
    return quick(this.scratch.bytes, 0, this.scratch.length);
  }

  /** The first spelling that reads back as the same value. Failing that, the first for which a number can stand. */
  private firstSpelling(form: NativeForm, value: unknown): string {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (items.some(Array.isArray)) this.fail("a list of values cannot hold a list");
    let standIn: string | undefined;
    let problem: [reason: string, code?: string] | undefined;
    for (let spelling = 0; spelling < SPELLINGS; spelling++) {
      const text = spellValue(value, spelling, this.qualify);
      const read = parseValue(form.type, text, this.context);
      if (!read.ok) {
        problem ??= [reasonOf(read), runtimeCode(read.code)];
        continue;
      }
      const native = nativeOf(form, read.value);
      if (isSameNative(native, value)) return this.xmlText(text);
      if (standIn === undefined && standsFor(value, read.value)) standIn = text;
      if (standIn !== undefined && form.primitive) break;
      problem ??= [wouldReadBack(value, text, native)];
    }
    if (standIn !== undefined) return this.xmlText(standIn);
    if (!this.settings.validates && items.every(isAtom)) return this.xmlText(spellValue(value, 0, this.qualify));
    return this.fail(problem?.[0] ?? "", problem?.[1]);
  }
}

function isAtom(value: unknown): boolean {
  return !isObject(value) || "local" in value;
}

function wouldReadBack(value: unknown, text: string, native: unknown): string {
  if (Number.isInteger(value) && !isSafeNumber(value)) {
    return `the number ${text} is too large to be exact (give it as a bigint, or in JSON as a string)`;
  }
  const result = typeof native === typeof value ? "another value" : `the type ${typeof native}`;
  return `the ${typeof value} ${quote(text)} would read back as ${result}`;
}

/** Passes the usual text, on which this loop is faster than a regular expression. */
function isBelowSurrogates(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x20 || unit >= 0xd800) return false;
  }
  return true;
}
