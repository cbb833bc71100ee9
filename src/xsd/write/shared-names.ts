// Hands out the names of top-level components and the prefixes of namespaces, so that all documents agree on them.

import {
  type Annotated,
  type AttributeDeclaration,
  type AttributeGroupDefinition,
  type ElementDeclaration,
  findBuiltinType,
  type IdentityConstraint,
  type ModelGroup,
  type NotationDeclaration,
  type TypeDefinition,
} from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import {
  nameKey,
  type QName,
  VERSIONING_NAMESPACE,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from "../../support/qname.js";

/** A component that stands at the top level of a schema document. */
export type GlobalComponent =
  | { readonly space: "element"; readonly component: ElementDeclaration }
  | { readonly space: "attribute"; readonly component: AttributeDeclaration }
  | { readonly space: "type"; readonly component: TypeDefinition }
  | { readonly space: "group"; readonly component: ModelGroup; readonly about?: Annotated }
  | { readonly space: "attributeGroup"; readonly component: AttributeGroupDefinition }
  | { readonly space: "notation"; readonly component: NotationDeclaration };

const KNOWN_PREFIXES: ReadonlyMap<string, string> = new Map([
  [XSD_NAMESPACE, "xs"],
  [XML_NAMESPACE, "xml"],
]);

export class SharedNames {
  /** The components to write. Asking for the name of a component adds it, so whatever is referred to gets written. */
  readonly definitions: (GlobalComponent & { readonly name: QName })[] = [];
  /** The groups that `XsdOutput.referToWrapper` has made, by the declaration or wildcard that each one holds. */
  readonly wrappers = new Map<object, GlobalComponent>();
  /** For XSD 1.0: the types that stand for the built-in ones of XSD 1.1, by local name. */
  readonly standIns = new Map<string, TypeDefinition>();
  /** The identity constraints that have been written. XSD 1.1 can refer to one from a second element. */
  readonly constraints = new Set<IdentityConstraint>();
  private readonly names = new Map<object, QName>();
  private readonly takenNames = new Set<string>();
  private readonly prefixes = new Map(KNOWN_PREFIXES);
  private readonly takenPrefixes = new Set(["xs", "xsi"]);
  private readonly counters = new Map<string, number>();

  constructor(
    private readonly wantedPrefixes: ReadonlyMap<string, string>,
    private readonly invent = suggestPrefix,
  ) {}

  /** The name to write a component under. An anonymous one, such as the original of a redefinition, gets a new name. */
  nameOf(definition: GlobalComponent, namespace = ""): QName {
    const { space, component } = definition;
    const known = this.names.get(component);
    if (known) return known;
    const wanted = component.name ?? { namespace, local: "base" };
    if (space === "type" && findBuiltinType(wanted, "1.1")) return wanted;
    if (space === "attribute" && wanted.namespace === XSI_NAMESPACE) return wanted;
    const key = (local: string): string => `${space} ${nameKey({ ...wanted, local })}`;
    const taken = (local: string): boolean => this.takenNames.has(key(local));
    // The name of an element or attribute appears in instance documents, so it can never be changed.
    if ((space === "element" || space === "attribute") && taken(wanted.local)) return wanted;
    const name = { namespace: wanted.namespace, local: this.fresh(wanted.local, taken) };
    this.takenNames.add(key(name.local));
    this.names.set(component, name);
    this.definitions.push({ ...definition, name });
    return name;
  }

  prefixOf(namespace: string): string {
    return remember(this.prefixes, namespace, () => {
      const wanted =
        this.wantedPrefixes.get(namespace) || (namespace === VERSIONING_NAMESPACE ? "vc" : this.invent(namespace));
      const prefix = this.fresh(/^xml/i.test(wanted) ? "ns" : wanted, (candidate) => this.takenPrefixes.has(candidate));
      this.takenPrefixes.add(prefix);
      return prefix;
    });
  }

  /** `stem`, or `stem2`, `stem3` and so on if that is taken. */
  private fresh(stem: string, taken: (name: string) => boolean): string {
    let name = stem;
    while (taken(name)) {
      const number = (this.counters.get(stem) ?? 1) + 1;
      this.counters.set(stem, number);
      name = `${stem}${number}`;
    }
    return name;
  }
}

/** The last word of the namespace that is not a version: "orders" for http://example.com/orders/v2. */
function suggestPrefix(namespace: string): string {
  const words = namespace.toLowerCase().match(/[a-z][a-z0-9]*/g) ?? [];
  const telling = words.filter((word) => word.length <= 12 && !/^(v\d*|xml.*|xsd|schemas?|com|org|net)$/.test(word));
  return telling.at(-1) ?? "ns";
}
