// How a descriptor spells XML names, wildcards, and values that hold QNames.
import { holdsQNames, type SimpleType, splitQName, type ValueContext } from "../datatypes/index.js";
import type { Binding, LiteralDescriptor, WildcardDescriptor } from "../runtime/index.js";
import type { Schema, Wildcard } from "../schema/index.js";
import { type QName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../support/qname.js";

const STANDARD: readonly Binding[] = [
  ["xs", XSD_NAMESPACE],
  ["xsi", XSI_NAMESPACE],
  ["xml", XML_NAMESPACE],
];

/** Chooses a prefix for each namespace: the schema's own if it is free. `serialize` writes these prefixes too. */
export class DescriptorPrefixes {
  /** The prefix for each namespace that has been spelled so far. */
  private readonly chosen = new Map(STANDARD.map(([prefix, namespace]) => [namespace, prefix]));
  private readonly taken = new Set(this.chosen.values());
  /** The first prefix that the schema documents declare for each namespace. */
  private readonly stated = new Map<string, string>();
  /** How many prefixes such as `n1` have been made up. */
  private made = 0;

  constructor({ documents }: Schema) {
    for (const { local, value } of documents.flatMap(({ root }) => root.declarations)) {
      if (local !== "" && !this.stated.has(value)) this.stated.set(value, local);
    }
  }

  get bindings(): Binding[] {
    return [...this.chosen].map(([namespace, prefix]) => [prefix, namespace]);
  }

  spell({ namespace, local }: QName): string {
    if (namespace === "") return local;
    let prefix = this.chosen.get(namespace);
    if (prefix === undefined) {
      prefix = this.stated.get(namespace);
      while (prefix === undefined || this.taken.has(prefix)) prefix = `n${++this.made}`;
      this.chosen.set(namespace, prefix);
      this.taken.add(prefix);
    }
    return `${prefix}:${local}`;
  }
}

export function describeWildcard(wildcard: Wildcard, prefixes: DescriptorPrefixes): WildcardDescriptor {
  const { variety, namespaces, notNames, notDefined, notSiblings } = wildcard.constraint;
  return {
    variety,
    namespaces,
    process: wildcard.processContents,
    unresolved: wildcard.unresolved?.label,
    weak: wildcard.weak || undefined,
    notNames: notNames?.map((name) => prefixes.spell(name)),
    notDefined: notDefined && true,
    notSiblings: notSiblings || undefined,
  };
}

/** A value from the schema, with the namespace of each prefix in it if it may hold QNames. */
export function describeLiteral(type: SimpleType | undefined, text: string, context?: ValueContext): LiteralDescriptor {
  const words = text.trim().split(/\s+/);
  const prefixes = [...new Set(words.map((word) => splitQName(word)?.prefix ?? ""))];
  const bindings = prefixes.map((prefix): Binding => [prefix, context?.resolvePrefix(prefix) ?? ""]);
  // On an element of no particular type, an `xsi:type` can turn a default such as "p:a" into a QName.
  const isUntyped = !type || type.variety === "any";
  const mayHoldQNames = isUntyped ? bindings.every(([prefix, namespace]) => prefix && namespace) : holdsQNames(type);
  return context && mayHoldQNames ? [text, ...bindings] : text;
}
