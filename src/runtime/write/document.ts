// `serialize` and `serializeAs`: reads their options, and puts the prolog in front of what the serializer writes.
import { quote } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { withDefaultLimits } from "../../support/limits.js";
import { parseNameKey, sameName } from "../../support/qname.js";
import { escapeControls, NOT_XML_CHARACTER } from "../../xml/escape.js";
import { xmlDeclaration } from "../../xml/tags.js";
import type { SerializeOptions } from "../api.js";
import type { BoundElement, BoundSchema } from "../bound-schema.js";
import { badArgument, ParseError, SerializeError, type ValueSite } from "../errors.js";
import { isObject, printed } from "../fields.js";
import { readAll, readDocument, strictValidator } from "../read-document.js";
import { readRecordPath } from "../record-path.js";
import type { Prolog, QName } from "../types.js";
import { isLegalBinding } from "./prefix-scope.js";
import type { RecordWriter } from "./record-writer.js";
import { Serializer } from "./serializer.js";

const MOST_INDENT = 16;

export interface WritingOptions extends SerializeOptions {
  /** Whether the value is in its JSON form. */
  readonly isJson?: boolean;
  /** Whether the document is written as XML 1.1. */
  readonly isXml11?: boolean;
  /** Told where in the value a fault lies, before the error is thrown. */
  readonly onFault?: (sites: Iterable<ValueSite>) => void;
}

export function writeDocument(bound: BoundSchema, root: unknown, options: WritingOptions): string {
  const { $doctype, $prefixes, $xmlVersion }: Prolog = isObject(root) ? root : {};
  const isXml11 = $xmlVersion === "1.1";
  if ($xmlVersion !== undefined && !isXml11) {
    throw new SerializeError({ code: "bad-value", path: "/", reason: '$xmlVersion must be "1.1", or left out' });
  }
  if ($doctype !== undefined) checkDoctype($doctype, options);
  const badPrefixes = $prefixes && problemOfPrefixes($prefixes, "$prefixes");
  if (badPrefixes) throw new SerializeError({ code: "bad-value", path: "/", reason: badPrefixes });
  // An internal subset can declare entities and add attributes, which only a reader of the whole document finds.
  const readsBack = options.validate !== false && $doctype?.includes("[") === true;
  // The prefixes that were asked for come first, and so win over the document's own.
  const prefixes = $prefixes ? { ...options.prefixes, ...$prefixes, ...options.prefixes } : options.prefixes;
  const serializer = serializerFor(bound, { ...options, prefixes, isXml11 }, !readsBack);
  let xml: string;
  try {
    const body = serializer.writeRoot(root);
    xml = withProlog(isXml11 ? escapeControls(body, true) : body, { ...options, isXml11 }, $doctype);
  } catch (error) {
    options.onFault?.(serializer.sites());
    throw error;
  }
  if (readsBack) readBack(bound, xml, options);
  return xml;
}

export function writePiece(
  bound: BoundSchema,
  piece: BoundElement,
  name: string | QName,
  value: unknown,
  options: SerializeOptions,
): string {
  const expanded = typeof name === "string" ? expandName(bound, piece, name) : name;
  return withProlog(serializerFor(bound, options, true, piece).writePiece(piece, expanded, value), options);
}

/** Writes a document record by record, inside the bare elements of their path. */
export function recordWriter(bound: BoundSchema, path: string, options: WritingOptions): RecordWriter {
  const elements = readRecordPath(bound.schema, path).map(({ elements: [first, ...others], local }) => {
    if (others.every(({ name }) => sameName(name, first.name))) return first as BoundElement;
    throw badArgument(`several namespaces have a <${local}> there`, `write the step as {namespace}${local}`);
  });
  const record = elements.pop() as BoundElement;
  if (elements.length === 0) throw badArgument("a document has one root, so the path needs at least two steps");
  const serializer = serializerFor(bound, options, true);
  let prolog = prologOf(options);
  const take = (): string => {
    const text = prolog + serializer.take();
    prolog = "";
    return text;
  };
  for (const element of elements) serializer.openWrapper(element);
  return {
    add: (value) => serializer.writeRecord(record, value),
    sites: () => serializer.sites(),
    take,
    end() {
      serializer.closeWrappers();
      return take() + lineEndOf(options);
    },
  };
}

/** A bare name gets the namespace of the schema's element of that name, or else that of the type. */
function expandName({ elements, descriptor }: BoundSchema, { type }: BoundElement, name: string): QName {
  if (name.startsWith("{")) return parseNameKey(name);
  const named = elements.filter((element) => element.name.local === name);
  const model = named.find((element) => element.type === type) ?? named[0] ?? type;
  return { namespace: model.name?.namespace ?? descriptor.defaultNamespace ?? "", local: name };
}

function serializerFor(bound: BoundSchema, options: WritingOptions, feeds: boolean, root?: BoundElement): Serializer {
  const validates = options.validate !== false;
  return new Serializer(bound, {
    validates,
    isJson: options.isJson === true,
    isXml11: options.isXml11 === true,
    indent: indentOf(options),
    prefixes: prefixesOf(options),
    limits: withDefaultLimits(options.limits),
    validator: validates && feeds ? strictValidator(bound, root) : undefined,
  });
}

function indentOf({ indent = 2 }: SerializeOptions): string {
  if (indent === "\t") return indent;
  if (Number.isInteger(indent) && indent >= 0 && indent <= MOST_INDENT) return " ".repeat(indent);
  throw badArgument(`indent must be a tab, or a whole number from 0 to ${MOST_INDENT}`);
}

function prefixesOf({ prefixes = {} }: SerializeOptions): Map<string, string> {
  const problem = problemOfPrefixes(prefixes, "prefixes");
  if (problem) throw badArgument(problem);
  return new Map(Object.entries(prefixes));
}

function problemOfPrefixes(prefixes: unknown, name: string): string | undefined {
  if (!isObject(prefixes)) return `${name} must be an object that gives the namespace of each prefix`;
  for (const [prefix, namespace] of Object.entries(prefixes)) {
    if (typeof namespace === "string" && !NOT_XML_CHARACTER.test(namespace) && isLegalBinding(prefix, namespace))
      continue;
    return `${quote(prefix)} cannot be the prefix of ${quote(printed(namespace))}`;
  }
  return undefined;
}

function withProlog(body: string, options: WritingOptions, doctype?: string): string {
  return prologOf(options, doctype) + body + lineEndOf(options);
}

/** A document without a declaration is XML 1.0, so one of XML 1.1 always gets it. */
function prologOf(options: WritingOptions, doctype?: string): string {
  const { isXml11, declaration } = options;
  const head = (isXml11 || declaration !== false) && xmlDeclaration("UTF-8", isXml11 ? "1.1" : "1.0").trimEnd();
  const parts = [head, doctype].filter(Boolean);
  return parts.map((part) => part + lineEndOf(options)).join("");
}

function lineEndOf({ indent }: SerializeOptions): string {
  return indent === 0 ? "" : "\n";
}

/** `$doctype` is written as it is, so it must be one DOCTYPE and nothing else. */
function checkDoctype(doctype: unknown, { limits }: SerializeOptions): void {
  let read: string | undefined;
  const ignore = (): void => {};
  const handler = { startElement: ignore, endElement: ignore, text: ignore, doctype: (text: string) => (read = text) };
  try {
    if (typeof doctype === "string") readAll(`${doctype}<root/>`, handler, { limits: withDefaultLimits(limits) });
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const [{ code, message }] = error.diagnostics;
    throw new SerializeError({ code, path: "/", reason: `$doctype is not a DOCTYPE: ${message}` });
  }
  if (read !== doctype) throw new SerializeError({ code: "bad-value", path: "/", reason: "$doctype is not a DOCTYPE" });
}

function readBack(bound: BoundSchema, xml: string, { limits }: SerializeOptions): void {
  try {
    readDocument(bound, xml, { limits: withDefaultLimits(limits) });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new SerializeError({ code: error.code, path: error.path, reason: error.reason });
  }
}
