import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../../support/qname.js";
import type { Namespace, NameTable } from "../name-table.js";

interface Shadowed {
  readonly prefix: string;
  readonly prefixId: number;
  readonly namespace: Namespace | undefined;
  readonly outerDepth: number;
}

/** The namespace bindings in force, by prefix id. */
export class NamespaceScope {
  /** The depth of the innermost element that declares a namespace. */
  declaredAt = -1;
  private readonly bindings: (Namespace | undefined)[];
  private readonly shadowed: Shadowed[] = [];

  constructor(private readonly names: NameTable) {
    this.bindings = [names.noNamespace, names.xmlNamespace];
  }

  lookUp(prefixId: number): Namespace | undefined {
    return prefixId >= 0 && prefixId < this.bindings.length ? this.bindings[prefixId] : undefined;
  }

  declare(prefix: string, namespace: Namespace, depth: number): void {
    const prefixId = this.names.prefixId(prefix);
    while (this.bindings.length <= prefixId) this.bindings.push(undefined);
    this.shadowed.push({ prefix, prefixId, namespace: this.bindings[prefixId], outerDepth: this.declaredAt });
    this.bindings[prefixId] = namespace;
    this.declaredAt = depth;
  }

  /** Drops the declarations of the element at `declaredAt`. */
  leave(): void {
    for (const depth = this.declaredAt; this.declaredAt === depth; ) {
      const entry = this.shadowed.pop();
      if (!entry) return;
      this.bindings[entry.prefixId] = entry.namespace;
      this.declaredAt = entry.outerDepth;
    }
  }

  all(): Map<string, string> {
    const declared = this.shadowed.filter(({ prefix }) => prefix !== "xml");
    return new Map(declared.map(({ prefix, prefixId }) => [prefix, this.bindings[prefixId]?.uri ?? ""]));
  }
}

/** Namespaces in XML §3: why a declaration is not allowed, if it is not. */
export function declarationProblem(prefix: string, uri: string): string | undefined {
  if (prefix === "xmlns") return "the prefix xmlns cannot be declared";
  if (uri === XMLNS_NAMESPACE) return `the namespace ${XMLNS_NAMESPACE} cannot be declared`;
  if ((prefix === "xml") !== (uri === XML_NAMESPACE)) {
    return `the prefix xml and the namespace ${XML_NAMESPACE} can only be bound to each other`;
  }
  return uri === "" && prefix !== "" ? `the prefix ${prefix} cannot be bound to an empty namespace` : undefined;
}
