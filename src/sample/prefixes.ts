// Chooses the prefix of each namespace in a sample: the schema's own, or else a word of the namespace's name.
import { FOREIGN_NAMESPACE, prefixesOf } from "../instances/index.js";
import type { Schema } from "../schema/index.js";
import { memoized } from "../support/memo.js";
import { XML_NAMESPACE } from "../support/qname.js";

/** The words of a namespace name that do not tell one vocabulary from another. XML reserves all that start with "xml". */
const EMPTY_WORD = /^(https?|urn|www|com|org|net|ns|xsd|schemas?|v\d*|xml.*)$/;

/** The prefix for each namespace. No two are the same. */
export const prefixesFor = memoized((schema: Schema): ReadonlyMap<string, string> => {
  const stated = prefixesOf(schema).set(XML_NAMESPACE, "xml").set(FOREIGN_NAMESPACE, "ex");
  const prefixes = new Map<string, string>();
  const taken = new Set<string>();
  const targets = schema.documents.map(({ targetNamespace }) => targetNamespace);
  for (const namespace of new Set([...stated.keys(), ...targets])) {
    if (namespace === "") continue;
    // Every file of a WSDL calls its own namespace "tns", which says nothing in a document.
    const own = stated.get(namespace);
    const stem = own === undefined || own === "tns" || taken.has(own) ? lastWordOf(namespace) : own;
    let prefix = stem;
    for (let suffix = 2; taken.has(prefix); suffix++) prefix = `${stem}${suffix}`;
    taken.add(prefix);
    prefixes.set(namespace, prefix);
  }
  return prefixes;
});

function lastWordOf(namespace: string): string {
  const words = namespace.toLowerCase().match(/[a-z][a-z\d]*/g) ?? [];
  return words.findLast((word) => !EMPTY_WORD.test(word) && word.length <= 16) ?? "ns";
}
