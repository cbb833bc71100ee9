// Prefixes: those that untyped text may mean, and those that the writer chooses.
import { holdsQNames } from "../datatypes/native.js";
import { XML_NAMESPACE } from "../support/qname.js";
import { isNCName } from "../xml/characters.js";
import { escapeAttribute } from "../xml/escape.js";
import { ANY_TYPE, type TypePlan } from "./plans.js";
import type { Fields } from "./simple-values.js";
import type { AnyAttribute, QName } from "./types.js";

const WORD = /([\p{L}_][\p{L}\p{N}._-]*)(:[\p{L}\p{N}._-]*)?/gu;

/** The prefix of each word that could be a QName, where the schema does not say. "" is the default namespace. */
export function loosePrefixes(declared: TypePlan, actual: TypePlan, fields: Fields, value: unknown): Set<string> {
  const { anyAttributes, body } = actual;
  const attributes = ((anyAttributes && fields[anyAttributes.name]) ?? []) as AnyAttribute[];
  let texts: unknown[] = attributes.map((each) => each.namespace !== XML_NAMESPACE && each.value);
  if (actual.key === ANY_TYPE) texts = texts.concat(fields.content);
  if (declared.own && body?.text && holdsQNames(body.text.simple)) texts.push(value);
  const prefixes = new Set<string>();
  for (const text of texts) {
    if (typeof text === "string") for (const [, word, rest] of text.matchAll(WORD)) prefixes.add(rest ? word : "");
  }
  prefixes.delete("xml");
  return prefixes;
}

/** The bindings in force while a document is written. */
export class Prefixes {
  /** The schema's own prefixes that were used. They are declared once, on the root. */
  readonly hoisted = new Map<string, string>();
  private readonly inScope = new Map<string, string | undefined>([["", ""]]);
  private readonly preferred = new Map<string, string>();
  /** What the start tag in hand relies on. */
  private readonly pinned = new Map([["xml", XML_NAMESPACE]]);

  constructor(private readonly usual: ReadonlyMap<string, string>) {
    for (const [prefix, namespace] of usual) this.preferred.set(namespace, prefix);
  }

  /** Says whether the start tag can have the binding. */
  pin(prefix: string | undefined, namespace: string): boolean {
    if (prefix === undefined) return false;
    const isLegal = prefix === "" || (isNCName(prefix) && prefix !== "xmlns" && namespace !== "");
    if (isLegal && !this.pinned.has(prefix)) this.pinned.set(prefix, namespace);
    return this.pinned.get(prefix) === namespace;
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.pinned.get(prefix) ?? this.inScope.get(prefix) ?? this.usual.get(prefix);
  }

  qualify({ namespace, local, prefix: wish }: QName, isAttribute = false): string {
    if (namespace === "" && isAttribute) return local;
    const fallback = namespace === "" || namespace === this.resolvePrefix("") ? "" : undefined;
    const wishes = namespace === XML_NAMESPACE ? ["xml"] : [wish, fallback, this.preferred.get(namespace)];
    let prefix = wishes.find((each) => !(isAttribute && each === "") && this.pin(each, namespace));
    for (let n = 1; namespace !== "" && prefix === undefined; n++) if (this.pin(`ns${n}`, namespace)) prefix = `ns${n}`;
    return prefix ? `${prefix}:${local}` : local;
  }

  /** Ends the start tag. Gives its declarations, and what undoes them. */
  declare(): [declarations: string, undo: () => void] {
    const { pinned, inScope } = this;
    const shadowed: [string, string | undefined][] = [];
    let declarations = "";
    for (const [prefix, namespace] of pinned) {
      if (prefix === "xml") continue;
      pinned.delete(prefix);
      const outer = inScope.get(prefix);
      if (outer === undefined && this.usual.get(prefix) === namespace) this.hoisted.set(prefix, namespace);
      else if (outer !== namespace) {
        shadowed.push([prefix, outer]);
        inScope.set(prefix, namespace);
        declarations += declaration([prefix, namespace]);
      }
    }
    const undo = (): void => {
      for (const [prefix, outer] of shadowed) inScope.set(prefix, outer);
    };
    return [declarations, undo];
  }
}

export function declaration([prefix, namespace]: readonly [string, string]): string {
  return ` xmlns${prefix && ":"}${prefix}="${escapeAttribute(namespace)}"`;
}
