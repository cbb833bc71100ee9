// Namespace prefixes: which ones a piece of untyped text may rely on, and which ones the serializer writes.
import { holdsQNames } from "../datatypes/index.js";
import { ANY_TYPE } from "../schema/index.js";
import { XML_NAMESPACE } from "../support/qname.js";
import { isNCName } from "../xml/characters.js";
import { declarationName, writtenName } from "../xml/tags.js";
import type { BoundType } from "./bound-type.js";
import type { Fields } from "./fields.js";
import type { AnyAttribute, QName } from "./types.js";

/** A name, with a second part if it has a colon. */
const WORD = /([\p{L}_][\p{L}\p{N}._-]*)(:[\p{L}\p{N}._-]*)?/gu;

/**
 * Where the schema does not give a text's type, any word in it could be a QName, whose namespace must then be kept.
 * Gives the prefixes of such words in one element's attributes and text. "" stands for the default namespace.
 */
export function prefixesInUntypedText(
  declared: BoundType,
  actual: BoundType,
  fields: Fields,
  value: unknown,
): Set<string> {
  const { anyAttributes, body } = actual;
  const attributes = ((anyAttributes && fields[anyAttributes.name]) ?? []) as AnyAttribute[];
  let texts: unknown[] = attributes.map((each) => each.namespace !== XML_NAMESPACE && each.value);
  if (actual.definition === ANY_TYPE) texts = texts.concat(fields.content);
  if (declared.simple && body?.form && holdsQNames(body.form.type)) texts.push(value);
  const prefixes = new Set<string>();
  for (const text of texts) {
    if (typeof text === "string") for (const [, word, rest] of text.matchAll(WORD)) prefixes.add(rest ? word : "");
  }
  prefixes.delete("xml");
  return prefixes;
}

/** Namespace declarations as attributes: `["xmlns:p", "urn:p"]`. */
type DeclarationAttributes = [name: string, namespace: string][];

/** The namespace bindings in scope while a document is written. */
export class PrefixScope {
  /** The schema's own prefixes that were used. They are declared once, on the root. */
  private readonly hoisted = new Map<string, string>();
  private readonly inScope = new Map<string, string | undefined>([["", ""]]);
  private readonly preferred = new Map<string, string>();
  /** The bindings that the current start tag relies on. */
  private readonly pinned = new Map([["xml", XML_NAMESPACE]]);

  /** @param usual the schema's own namespaces, by prefix */
  constructor(private readonly usual: ReadonlyMap<string, string>) {
    for (const [prefix, namespace] of usual) this.preferred.set(namespace, prefix);
  }

  /** Reserves a binding for the current start tag. False if the prefix is illegal, or is taken by another namespace. */
  pin(prefix: string | undefined, namespace: string): boolean {
    if (prefix === undefined) return false;
    const isLegal = prefix === "" || (isNCName(prefix) && prefix !== "xmlns" && namespace !== "");
    if (isLegal && !this.pinned.has(prefix)) this.pinned.set(prefix, namespace);
    return this.pinned.get(prefix) === namespace;
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.pinned.get(prefix) ?? this.inScope.get(prefix) ?? this.usual.get(prefix);
  }

  /** Spells a name for the current start tag, with the name's own prefix if that is free. */
  qualify({ namespace, local, prefix: own }: QName, isAttribute = false): string {
    if (namespace === "" && isAttribute) return local;
    const fallback = namespace === "" || namespace === this.resolvePrefix("") ? "" : undefined;
    const candidates = namespace === XML_NAMESPACE ? ["xml"] : [own, fallback, this.preferred.get(namespace)];
    let prefix = candidates.find((each) => !(isAttribute && each === "") && this.pin(each, namespace));
    for (let n = 1; namespace !== "" && prefix === undefined; n++) if (this.pin(`ns${n}`, namespace)) prefix = `ns${n}`;
    return writtenName({ prefix: prefix ?? "", local });
  }

  /** Ends the current start tag. Gives the declarations that it needs, and a function to call at its end tag. */
  declare(): [declarations: DeclarationAttributes, undo: () => void] {
    const { pinned, inScope } = this;
    const shadowed: [string, string | undefined][] = [];
    const declarations: DeclarationAttributes = [];
    for (const [prefix, namespace] of pinned) {
      if (prefix === "xml") continue;
      pinned.delete(prefix);
      const outer = inScope.get(prefix);
      if (outer === undefined && this.usual.get(prefix) === namespace) this.hoisted.set(prefix, namespace);
      else if (outer !== namespace) {
        shadowed.push([prefix, outer]);
        inScope.set(prefix, namespace);
        declarations.push([declarationName(prefix), namespace]);
      }
    }
    const undo = (): void => {
      for (const [prefix, outer] of shadowed) inScope.set(prefix, outer);
    };
    return [declarations, undo];
  }

  /** The declarations to add to the root, once the whole document is written. */
  rootDeclarations(): DeclarationAttributes {
    return [...this.hoisted].map(([prefix, namespace]) => [declarationName(prefix), namespace]);
  }
}
