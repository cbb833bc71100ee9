// Makes the functions of a generated module from its descriptor.
import { quote } from "../support/diagnostic.js";
import { withDefaultLimits } from "../support/limits.js";
import { lazy } from "../support/memo.js";
import { didYouMean } from "../support/suggest.js";
import type {
  Bindings,
  FromJsonOptions,
  Model,
  Options,
  ParseOptions,
  SafeParseOptions,
  SerializeOptions,
  XmlStream,
} from "./api.js";
import { type BoundElement, BoundSchema } from "./bound-schema.js";
import type { Descriptor } from "./descriptor.js";
import { BindingError, badArgument, ParseError, SerializeError } from "./errors.js";
import { isObject } from "./fields.js";
import { JsonConverter } from "./json/converter.js";
import { findPrototypeKey } from "./json/prototype-keys.js";
import { type Parsing, parseDocument, parseSafely } from "./parse.js";
import type { Xml } from "./read-document.js";
import { type RecordValue, recordBatches } from "./records.js";
import type { Adapter, QName, XPathEngine } from "./types.js";
import { writeDocument, writePiece } from "./write/document.js";

/** The descriptor is read at the first call, not at import. */
export function bind<Root, Types extends Model = Model>(
  descriptor: Descriptor,
  adapters: readonly Adapter<unknown, unknown>[] = [],
  xpath?: XPathEngine,
): Bindings<Root, Types> {
  if (descriptor.version !== 1 && descriptor.version !== 2) {
    const reason = `this runtime cannot read a module of version ${descriptor.version}`;
    throw new BindingError({ code: "version", path: "/", reason });
  }
  if (descriptor.tests && !xpath)
    throw badArgument("this descriptor has XPath tests", 'pass `xpath` from "xmlkit/runtime/xpath"');
  const bound = lazy(() => new BoundSchema(descriptor, adapters, xpath));
  const functions: Record<keyof Bindings<Root>, unknown> = {
    parse: (xml: Xml, options?: ParseOptions) => parseDocument(bound(), xml, parsingOf(options)),
    safeParse(xml: Xml, options?: SafeParseOptions) {
      const { value, diagnostics } = parseSafely(bound(), xml, parsingOf(options), options?.lenient === true);
      return { value, diagnostics };
    },
    serialize: (root: unknown, options?: SerializeOptions) => writeDocument(bound(), root, options ?? {}),
    parseAs: (type: string, xml: Xml, options?: Options) =>
      parseDocument(bound(), xml, { limits: withDefaultLimits(options?.limits), root: pieceOf(bound(), type) }).value,
    serializeAs: (type: string, name: string | QName, value: unknown, options?: SerializeOptions) =>
      writePiece(bound(), pieceOf(bound(), type), name, value, options ?? {}),
    records: (source: XmlStream, path: string, options?: Options) =>
      valuesOf(recordBatches(bound(), source, path, parsingOf(options))),
    toJSON: (root: unknown, options?: Options) =>
      new JsonConverter(bound(), "to-json", withDefaultLimits(options?.limits).depth).convertRoot(root),
    fromJSON: (json: unknown, options?: FromJsonOptions) => fromJson(bound(), json, options ?? {}),
    xmlName(type: string, property: string) {
      const xml = bound().typeFor(type).propertyByName.get(property)?.xml;
      return xml ? bound().nameOf(xml) : undefined;
    },
  };
  // Only the generated module knows the types of the values.
  return functions as Bindings<Root, Types>;
}

function parsingOf(options: ParseOptions | undefined): Parsing {
  return { limits: withDefaultLimits(options?.limits), rootName: options?.root };
}

function pieceOf(bound: BoundSchema, type: string): BoundElement {
  const piece = bound.pieceOf(String(type));
  if (piece) return piece;
  throw badArgument(
    `no element can have the type ${quote(String(type))}`,
    didYouMean(String(type), Object.keys(bound.descriptor.types)),
  );
}

async function* valuesOf(batches: AsyncIterable<RecordValue[]>): AsyncGenerator<unknown, void> {
  for await (const batch of batches) for (const { value } of batch) yield value;
}

/** The JSON is checked by writing it as XML, so that the result is a `Root` as surely as one from `parse`. */
function fromJson(bound: BoundSchema, given: unknown, { root, limits, validate }: FromJsonOptions): unknown {
  let json = given;
  try {
    if (typeof given === "string") json = JSON.parse(given);
    writeDocument(bound, json, { limits, validate, indent: 0, isJson: true });
  } catch (error) {
    if (error instanceof SyntaxError) throw new ParseError({ code: "bad-json", path: "/", reason: error.message });
    if (!(error instanceof SerializeError)) throw error;
    throw new ParseError({ code: error.code, path: error.path, reason: error.reason });
  }
  const key = findPrototypeKey(json);
  if (key) throw new ParseError({ code: "bad-value", path: "/", reason: `no object can have the key ${key}` });
  if (root !== undefined && isObject(json) && json.name !== root) {
    const reason = `the root is <${json.name}>, but <${root}> was expected`;
    throw new ParseError({ code: "wrong-root", path: `/${json.name}`, reason });
  }
  return new JsonConverter(bound, "from-json", withDefaultLimits(limits).depth).convertRoot(json);
}
