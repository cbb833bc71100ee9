// Chooses the namespace prefixes that the serializer writes, and says where each must be declared.
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../../support/qname.js";
import { isNCName } from "../../xml/characters.js";
import { declarationName, writtenName } from "../../xml/tags.js";
import type { QName } from "../types.js";

/** Namespace declarations as attributes: `["xmlns:p", "urn:p"]`. */
type DeclarationAttributes = [name: string, namespace: string][];

/** The declarations of one start tag, with the bindings that they hide until its end tag. */
export interface Declared {
  readonly attributes: DeclarationAttributes;
  readonly hidden: [prefix: string, namespace: string | undefined][];
}

/** Namespaces in XML §3: whether a document may declare this binding. */
export function isLegalBinding(prefix: string, namespace: string): boolean {
  if (prefix === "xml" || namespace === XML_NAMESPACE) return prefix === "xml" && namespace === XML_NAMESPACE;
  return (
    namespace !== XMLNS_NAMESPACE && (prefix === "" || (isNCName(prefix) && prefix !== "xmlns" && namespace !== ""))
  );
}

/** The namespace bindings in scope while a document is written. */
export class PrefixScope {
  /** Whether the root can still get declarations. It cannot once its start tag has been handed out. */
  hoists = true;
  /** The schema's own prefixes that were used. They are declared once, on the root. */
  private readonly hoisted = new Map<string, string>();
  private readonly inScope = new Map<string, string | undefined>([
    ["", ""],
    ["xml", XML_NAMESPACE],
  ]);
  /** Prefixes by namespace: the schema's, and those that the caller asked for. */
  private readonly preferred = new Map<string, string>();
  private readonly requested = new Map<string, string>();
  /** The bindings that the current start tag relies on. */
  private readonly pinned = new Map<string, string>();
  /** Whether the current element is in no namespace, so that it can have no default namespace. */
  private isUnqualified = false;
  /** The spellings of declared elements that need no declaration in the present scope. */
  private readonly spellings = new Map<QName, string>();

  /**
   * @param usual the schema's own namespaces, by prefix
   * @param given the bindings that the caller asked for. Of two for one namespace, the first is used
   */
  constructor(
    private readonly usual: ReadonlyMap<string, string>,
    private readonly given: ReadonlyMap<string, string>,
  ) {
    for (const [prefix, namespace] of usual) if (!given.has(prefix)) this.preferred.set(namespace, prefix);
    for (const [prefix, namespace] of [...given].reverse()) this.requested.set(namespace, prefix);
  }

  startTag({ namespace }: QName): void {
    this.isUnqualified = namespace === "";
  }

  /** Has the root declare the bindings that the caller asked for. */
  pinRequested(): void {
    for (const binding of this.given) this.pin(...binding);
  }

  /** Makes the root's namespace the default, if it is the schema's default and the caller asked for no prefix. */
  pinDefault({ namespace }: QName, defaultNamespace: string | undefined): void {
    if (namespace === defaultNamespace && !this.requested.has(namespace)) this.pin("", namespace);
  }

  /** Reserves a binding for the current start tag. False if the prefix is illegal, or is taken by another namespace. */
  pin(prefix: string | undefined, namespace: string): boolean {
    if (prefix === undefined || (prefix === "" && this.isUnqualified && namespace !== "")) return false;
    if (!this.pinned.has(prefix) && isLegalBinding(prefix, namespace)) this.pinned.set(prefix, namespace);
    return this.pinned.get(prefix) === namespace;
  }

  resolvePrefix(prefix: string): string | undefined {
    if (prefix === "" && this.isUnqualified) return "";
    return this.pinned.get(prefix) ?? this.inScope.get(prefix) ?? this.usual.get(prefix);
  }

  /** What a reader of the output would find for a prefix, once the current start tag is complete. */
  declaredNamespace(prefix: string): string | undefined {
    return this.inScope.get(prefix) ?? this.hoisted.get(prefix);
  }

  declaredBindings(): Map<string, string> {
    const bindings = new Map(this.hoisted);
    for (const [prefix, namespace] of this.inScope) if (namespace && prefix !== "xml") bindings.set(prefix, namespace);
    return bindings;
  }

  /** Spells a name for the current start tag: with the prefix that was asked for, or else its own, if that is free. */
  qualify({ namespace, local, prefix: own }: QName, isAttribute = false): string {
    if (namespace === "" && isAttribute) return local;
    const fallback = namespace === "" || namespace === this.resolvePrefix("") ? "" : undefined;
    const candidates =
      namespace === XML_NAMESPACE
        ? ["xml"]
        : [this.requested.get(namespace), own, fallback, this.declaredPrefix(namespace), this.preferred.get(namespace)];
    let prefix = candidates.find((each) => !(isAttribute && each === "") && this.pin(each, namespace));
    for (let n = 1; namespace !== "" && prefix === undefined; n++) if (this.pin(`ns${n}`, namespace)) prefix = `ns${n}`;
    return writtenName({ prefix: prefix ?? "", local });
  }

  /** Where the caller or a lenient reading has chosen prefixes, one in scope is better than a new declaration. */
  private declaredPrefix(namespace: string): string | undefined {
    if (this.given.size === 0) return undefined;
    for (const bindings of [this.pinned, this.inScope]) {
      for (const [prefix, bound] of bindings) if (bound === namespace && prefix !== "") return prefix;
    }
    return undefined;
  }

  /** As `qualify`, for the name of an element declaration. It must be the last name of its start tag. */
  qualifyDeclared(name: QName): string {
    if (this.pinned.size > 0) return this.qualify(name);
    let written = this.spellings.get(name);
    if (written === undefined) {
      written = this.qualify(name);
      this.spellings.set(name, written);
    }
    return written;
  }

  /** Ends the current start tag. Gives the declarations that it needs, if any, for `undeclare` at its end tag. */
  declare(): Declared | undefined {
    const { pinned, inScope } = this;
    if (pinned.size === 0) return undefined;
    let declared: Declared | undefined;
    for (const [prefix, namespace] of pinned) {
      const outer = inScope.get(prefix);
      if ((outer ?? this.hoisted.get(prefix)) === namespace) continue;
      if (outer === undefined && this.hoists && this.usual.get(prefix) === namespace)
        this.hoisted.set(prefix, namespace);
      else {
        declared ??= { attributes: [], hidden: [] };
        declared.hidden.push([prefix, outer]);
        declared.attributes.push([declarationName(prefix), namespace]);
        inScope.set(prefix, namespace);
      }
    }
    pinned.clear();
    if (declared) this.spellings.clear();
    return declared;
  }

  undeclare({ hidden }: Declared): void {
    for (const [prefix, outer] of hidden) this.inScope.set(prefix, outer);
    this.spellings.clear();
  }

  /** The declarations to add to the root, once the whole document is written. */
  rootDeclarations(): DeclarationAttributes {
    return [...this.hoisted].map(([prefix, namespace]) => [declarationName(prefix), namespace]);
  }
}
