import { builtinType } from "../../datatypes/index.js";
import type { SimpleType } from "../../datatypes/simple-type.js";
import type {
  Annotated,
  AttributeDeclaration,
  AttributeGroupDefinition,
  ComplexType,
  ElementDeclaration,
  ModelGroup,
  NotationDeclaration,
} from "../../schema/components.js";
import { nameKey, type QName, XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";

/** A component that stands at the top level of a schema document. */
export type Definition =
  | { readonly space: "element"; readonly component: ElementDeclaration }
  | { readonly space: "attribute"; readonly component: AttributeDeclaration }
  | { readonly space: "type"; readonly component: SimpleType | ComplexType }
  | { readonly space: "group"; readonly component: ModelGroup; readonly about?: Annotated }
  | { readonly space: "attributeGroup"; readonly component: AttributeGroupDefinition }
  | { readonly space: "notation"; readonly component: NotationDeclaration };

const KNOWN_PREFIXES: ReadonlyMap<string, string> = new Map([
  [XSD_NAMESPACE, "xs"],
  [XML_NAMESPACE, "xml"],
]);

/** The names and prefixes that all documents of one schema share. Whatever is referred to gets written. */
export class Registry {
  /** Grows while the documents are written. */
  readonly definitions: (Definition & { readonly name: QName })[] = [];
  /** The groups that hold a local declaration or a wildcard for the documents of other namespaces. */
  readonly hosts = new Map<object, Definition>();
  private readonly names = new Map<object, QName>();
  private readonly takenNames = new Set<string>();
  private readonly prefixes = new Map(KNOWN_PREFIXES);
  private readonly takenPrefixes = new Set(["xs", "xsi"]);
  private readonly counters = new Map<string, number>();

  constructor(
    private readonly wishes: ReadonlyMap<string, string>,
    private readonly invent = suggestPrefix,
  ) {}

  /** A definition that has no name, or whose name a redefinition took, is given a fresh one. */
  nameOf(definition: Definition, namespace = ""): QName {
    const { space, component } = definition;
    const known = this.names.get(component);
    if (known) return known;
    const wanted = component.name ?? { namespace, local: "base" };
    if (space === "type" && isBuiltinName(wanted)) return wanted;
    const key = (local: string): string => `${space} ${nameKey({ ...wanted, local })}`;
    const taken = (local: string): boolean => this.takenNames.has(key(local));
    // A declaration's name is what documents write, so it can never change.
    if ((space === "element" || space === "attribute") && taken(wanted.local)) return wanted;
    const name = { namespace: wanted.namespace, local: this.fresh(wanted.local, taken) };
    this.takenNames.add(key(name.local));
    this.names.set(component, name);
    this.definitions.push({ ...definition, name });
    return name;
  }

  prefixOf(namespace: string): string {
    let prefix = this.prefixes.get(namespace);
    if (prefix === undefined) {
      const wish = this.wishes.get(namespace) || this.invent(namespace);
      prefix = this.fresh(/^xml/i.test(wish) ? "ns" : wish, (candidate) => this.takenPrefixes.has(candidate));
      this.takenPrefixes.add(prefix);
      this.prefixes.set(namespace, prefix);
    }
    return prefix;
  }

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

function isBuiltinName({ namespace, local }: QName): boolean {
  return namespace === XSD_NAMESPACE && (local === "anyType" || builtinType(local) !== undefined);
}

/** The last word of the namespace that is not a version: "orders" for http://example.com/orders/v2. */
function suggestPrefix(namespace: string): string {
  const words = namespace.toLowerCase().match(/[a-z][a-z0-9]*/g) ?? [];
  const telling = words.filter((word) => word.length <= 12 && !/^(v\d*|xml.*|xsd|schemas?|com|org|net)$/.test(word));
  return telling.at(-1) ?? "ns";
}
