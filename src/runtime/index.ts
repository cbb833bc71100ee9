// What generated modules import, as `xmlkit/runtime`. It runs the same in Node and in a browser.
//
//   descriptor.ts      the stored form of a schema, which each generated module holds
//   bound-schema.ts    turns a descriptor into schema components, with bound-type, bound-particles and components
//   read-document.ts   runs the validator on a document
//   root-builder.ts    listens to the validator and builds what `parse` returns, with rounds and native-values
//   serializer.ts      writes a value as XML, with arrange and prefixes
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { lazy } from "../support/memo.js";
import { xmlDeclaration } from "../xml/tags.js";
import { ReadingChooser, ReadingFollower } from "./ambiguous-content.js";
import { BoundSchema } from "./bound-schema.js";
import type { Descriptor } from "./descriptor.js";
import { BindingError, ParseError, SerializeError } from "./errors.js";
import { readDocument } from "./read-document.js";
import { RootBuilder } from "./root-builder.js";
import { Serializer } from "./serializer.js";
import type { Adapter, Bindings, Prolog } from "./types.js";

export type * from "./descriptor.js";
export { BindingError, ParseError, type Problem, SerializeError } from "./errors.js";
export type * from "./types.js";

/** Makes the functions of a generated module. The descriptor is read at the first call, not at import. */
export function bind<Root>(
  descriptor: Descriptor,
  adapters: readonly Adapter<unknown, unknown>[] = [],
): Bindings<Root> {
  if (descriptor.version !== 1) {
    const reason = `this runtime cannot read a module of version ${descriptor.version}`;
    throw new BindingError({ code: "version", path: "/", reason });
  }
  const bound = lazy(() => new BoundSchema(descriptor, adapters));
  return {
    parse(xml, options) {
      const builder = new RootBuilder(bound());
      const limits = withDefaultLimits(options?.limits);
      const chooser = bound().hasAmbiguity ? new ReadingChooser() : undefined;
      if (chooser) readDocument(bound(), xml, limits, chooser);
      readDocument(bound(), xml, limits, chooser ? new ReadingFollower(builder, chooser.corrections) : builder);
      return builder.root as Root;
    },
    serialize(root, options) {
      const limits = withDefaultLimits(options?.limits);
      const body = new Serializer(bound()).writeAll(root, limits.depth);
      const { $doctype } = root as Prolog;
      const xml = `${xmlDeclaration()}${$doctype ? `${$doctype}\n` : ""}${body}\n`;
      checkWritten(bound(), xml, limits, $doctype);
      return xml;
    },
    xmlName(type, property) {
      const xml = bound().typeFor(type).propertyByName.get(property)?.xml;
      return xml ? bound().nameOf(xml) : undefined;
    },
  };
}

/** The serializer knows only the generated types, so the rest of the schema is checked on the document it wrote. */
function checkWritten(bound: BoundSchema, xml: string, limits: Limits, doctype: unknown): void {
  let read: string | undefined;
  try {
    readDocument(bound, xml, limits, { doctype: (text) => (read = text) });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new SerializeError({ code: error.code, path: error.path, reason: error.reason });
  }
  if (read !== doctype) throw new SerializeError({ code: "bad-value", path: "/", reason: "$doctype is not a DOCTYPE" });
}
