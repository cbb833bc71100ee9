// What generated modules import, as `xmlkit/runtime`. All of it runs in a browser.
import { DEFAULT_LIMITS } from "../support/limits.js";
import type { Descriptor } from "./descriptor.js";
import { BindingError, ParseError, SerializeError } from "./errors.js";
import { Parser } from "./parser.js";
import { Plans } from "./plans.js";
import { Serializer } from "./serializer.js";
import type { Adapter, Bindings, Prolog } from "./types.js";

export type * from "./descriptor.js";
export { BindingError, ParseError, type Problem, SerializeError } from "./errors.js";
export type * from "./types.js";

/** Past this many names, those that documents brought are forgotten. */
const MOST_NAMES = 200_000;

export function bind<Root>(
  descriptor: Descriptor,
  adapters: readonly Adapter<unknown, unknown>[] = [],
): Bindings<Root> {
  if (descriptor.version !== 1) {
    const reason = `this runtime cannot read a module of version ${descriptor.version}`;
    throw new BindingError({ code: "version", path: "/", reason });
  }
  let plans: Plans | undefined;
  function prepared(): Plans {
    if (!plans || plans.names.size > MOST_NAMES) plans = new Plans(descriptor, adapters);
    return plans;
  }
  return {
    parse: (xml, options) => new Parser(prepared(), options, true).readAll(xml) as Root,
    serialize(root, options) {
      const body = new Serializer(prepared()).writeAll(root, options?.limits?.depth ?? DEFAULT_LIMITS.depth);
      const { $doctype } = root as Prolog;
      const xml = `<?xml version="1.0" encoding="UTF-8"?>\n${$doctype ? `${$doctype}\n` : ""}${body}\n`;
      try {
        if (new Parser(prepared(), options, false).readAll(xml).$doctype === $doctype) return xml;
      } catch (error) {
        throw error instanceof ParseError
          ? new SerializeError({ code: error.code, path: error.path, reason: error.reason })
          : error;
      }
      throw new SerializeError({ code: "bad-value", path: "/", reason: "$doctype is not a DOCTYPE" });
    },
    xmlName(type, property) {
      const xml = prepared().typeFor(type).propertyByName.get(property)?.xml;
      const name = xml && prepared().nameOf(xml);
      return name ? { namespace: name.namespace, local: name.local } : undefined;
    },
  };
}
