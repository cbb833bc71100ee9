// The namespace bindings that are in force while a document is read (Namespaces in XML §6).
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../../support/qname.js";
import type { InternedNamespace, NameTable } from "../name-table.js";

/** What a declaration hides, to be restored when its element ends. */
interface ShadowedBinding {
  readonly prefix: string;
  readonly prefixId: number;
  readonly namespace: InternedNamespace | undefined;
  readonly outerDepth: number;
}

export class NamespaceScope {
  /** The depth of the innermost element that declares a namespace. */
  declaredAt = -1;
  /** The namespace of each prefix, by the id that the NameTable gives the prefix. */
  private readonly bindings: (InternedNamespace | undefined)[];
  private readonly shadowed: ShadowedBinding[] = [];
  /** Caches `all` until a binding changes. */
  private inForce: ReadonlyMap<string, string> | undefined;

  constructor(private readonly names: NameTable) {
    this.bindings = [names.noNamespace, names.xmlNamespace];
  }

  lookUp(prefixId: number): InternedNamespace | undefined {
    return prefixId >= 0 && prefixId < this.bindings.length ? this.bindings[prefixId] : undefined;
  }

  /** Without a namespace, the prefix is undeclared, as Namespaces in XML 1.1 allows. */
  declare(prefix: string, namespace: InternedNamespace | undefined, depth: number): void {
    const prefixId = this.names.prefixId(prefix);
    while (this.bindings.length <= prefixId) this.bindings.push(undefined);
    this.shadowed.push({ prefix, prefixId, namespace: this.bindings[prefixId], outerDepth: this.declaredAt });
    this.bindings[prefixId] = namespace;
    this.declaredAt = depth;
    this.inForce = undefined;
  }

  /** Drops the declarations of the element at `declaredAt`. */
  leave(): void {
    this.inForce = undefined;
    for (const depth = this.declaredAt; this.declaredAt === depth; ) {
      const entry = this.shadowed.pop();
      if (!entry) return;
      this.bindings[entry.prefixId] = entry.namespace;
      this.declaredAt = entry.outerDepth;
    }
  }

  /** Every binding in force, by prefix, without `xml`. */
  all(): ReadonlyMap<string, string> {
    if (this.inForce) return this.inForce;
    const declared = this.shadowed.filter(({ prefix, prefixId }) => prefix !== "xml" && this.bindings[prefixId]);
    this.inForce = new Map(declared.map(({ prefix, prefixId }) => [prefix, this.bindings[prefixId]?.uri ?? ""]));
    return this.inForce;
  }
}

/** Namespaces in XML §3: why a declaration is not allowed, if it is not. */
export function declarationProblem(prefix: string, uri: string, xml11 = false): string | undefined {
  if (prefix === "xmlns") return "the prefix xmlns cannot be declared";
  if (uri === XMLNS_NAMESPACE) return `the namespace ${XMLNS_NAMESPACE} cannot be declared`;
  if ((prefix === "xml") !== (uri === XML_NAMESPACE)) {
    return `the prefix xml and the namespace ${XML_NAMESPACE} can only be bound to each other`;
  }
  return uri === "" && prefix !== "" && !xml11
    ? `the prefix ${prefix} cannot be bound to an empty namespace`
    : undefined;
}
