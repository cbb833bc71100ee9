// Decides which types and elements get a class, and names it (JAXB §6.3 and §6.7). fields.ts fills each class later.
//
// A named type is a class of its namespace's package. The anonymous type of a global element is a root class, which
// stands for both. The anonymous type of a local element is nested in the first class that has a field for it.
import type { SimpleType } from "../../datatypes/index.js";
import { ANY_TYPE, type ComplexType, type ElementDeclaration, type Schema } from "../../schema/index.js";
import { append, remember } from "../../support/memo.js";
import type { Mutable } from "../../support/mutable.js";
import { type Customisations, flagOf, statedName } from "./customisations.js";
import { chainOf, type JavaClass, type JavaElement, type JavaField, type JavaValue } from "./java-model.js";
import { OBJECT, SimpleTypeBinder } from "./simple-types.js";

/** A class whose fields are still being found. */
export type OpenClass = Mutable<JavaClass> & { readonly definition: ComplexType; readonly fields: JavaField[] };

/** A package, or the class that a new class is nested in. */
type Scope = string | JavaClass;
type ClassHeader = Pick<JavaClass, "kind" | "simpleName" | "definition" | "element" | "source">;

export class ClassBinder {
  readonly classes: JavaClass[] = [];
  /** The classes that wait for their fields. */
  readonly pending: OpenClass[] = [];
  readonly globalElements = new Map<ElementDeclaration, JavaElement>();
  readonly localElements: JavaElement[] = [];
  readonly simpleTypes: SimpleTypeBinder;
  /** Where the class of an anonymous type goes now. */
  scope: Scope = "";
  private readonly byType = new Map<ComplexType, OpenClass>();
  private readonly elementClasses = new Map<ElementDeclaration, JavaClass | undefined>();
  private readonly directMembers = new Map<ElementDeclaration, ElementDeclaration[]>();

  constructor(
    schema: Schema,
    readonly customisations: Customisations,
  ) {
    this.simpleTypes = new SimpleTypeBinder(customisations, (...header) => this.addEnum(...header));
    for (const element of schema.elements.values()) {
      if (element.substitutionHead) append(this.directMembers, element.substitutionHead, element);
    }
  }

  /**
   * The class of a named type.
   * @param redefinition for the original of a redefined type, which has no name of its own: the class that extends it
   */
  classOf(type: ComplexType, redefinition?: JavaClass): OpenClass {
    const { customisations } = this;
    return remember(this.byType, type, () => {
      const { namespace = "", local = statedName(type.source) ?? "" } = type.name ?? {};
      const isOriginal = !type.name && redefinition;
      const name = isOriginal
        ? `Original${redefinition.simpleName}`
        : customisations.className(local, namespace, "typeName");
      return this.addClass(type, name, isOriginal ? redefinition.package : customisations.packageOf(namespace));
    });
  }

  /** The root class of a global element, if it has one. An element that needs a `JAXBElement` has none. */
  rootClassOf(element: ElementDeclaration): OpenClass | undefined {
    const { type, name, scope, nillable, substitutionHead } = element;
    if (scope === "local" || type.kind !== "complex" || type.name || nillable) return undefined;
    if (substitutionHead || this.isSubstitutable(element)) return undefined;
    const { customisations } = this;
    return remember(this.byType, type, () => {
      const simpleName = customisations.className(name.local, name.namespace, "elementName");
      // A `jaxb:class` on the type, and not on the element, makes a class that is no root.
      const root = customisations.find("class", type.source) ? undefined : element;
      return this.addClass(type, simpleName, customisations.packageOf(name.namespace), root);
    });
  }

  /** xjc fills a root class as soon as it meets the element, unless a customisation made the class. */
  isFilledAtOnce({ source }: ElementDeclaration): boolean {
    return this.customisations.find("class", source) === undefined;
  }

  globalElement(declaration: ElementDeclaration): JavaElement {
    return remember(this.globalElements, declaration, () => {
      const root = this.rootClassOf(declaration);
      if (root) return { declaration, value: heldAs(root), scope: undefined, factory: undefined };
      // A member with no type of its own has its head's, which is named after the head.
      let owner = declaration;
      while (owner.substitutionHead?.type === owner.type && !owner.type.name) owner = owner.substitutionHead;
      const outerScope = this.scope;
      this.scope = this.customisations.packageOf(owner.name.namespace);
      const value = this.contentOf(owner);
      this.scope = outerScope;
      const factory = this.factoryOf(declaration, this.customisations.packageOf(declaration.name.namespace), "");
      return { declaration, value, scope: undefined, factory };
    });
  }

  /** @param isWrapped whether a field of `scope` holds it as a `JAXBElement` */
  localElement(declaration: ElementDeclaration, scope: JavaClass, isWrapped: boolean): JavaElement {
    const value = this.contentOf(declaration);
    const factory = isWrapped ? this.factoryOf(declaration, scope.package, scope.factoryName) : undefined;
    const element = { declaration, value, scope, factory };
    if (isWrapped) this.localElements.push(element);
    return element;
  }

  /** How the content of an element that has no root class is held. */
  contentOf(element: ElementDeclaration): JavaValue {
    const { type, name, source } = element;
    const wrapper = this.elementClassOf(element);
    if (type.kind === "simple") return this.simpleTypes.valueOf(type, source);
    if (type === ANY_TYPE) return OBJECT;
    if (type.name) return heldAs(this.classOf(type));
    const simpleName = wrapper
      ? "Type"
      : this.customisations.className(name.local, name.namespace, "anonymousTypeName");
    return heldAs(remember(this.byType, type, () => this.addClass(type, simpleName, wrapper ?? this.scope)));
  }

  /** The subclass of `JAXBElement` that a customisation asks for. */
  elementClassOf(element: ElementDeclaration): JavaClass | undefined {
    const { customisations } = this;
    const { name, source, type: definition } = element;
    return remember(this.elementClasses, element, () => {
      const asked = customisations.find("class", source);
      const isAskedOfAll = element.scope === "global" && flagOf(customisations.global, "generateElementClass");
      if ((!asked && !isAskedOfAll) || this.rootClassOf(element)) return undefined;
      const simpleName = asked?.attributes.name ?? customisations.className(name.local, name.namespace, "elementName");
      const scope = element.scope === "global" ? customisations.packageOf(name.namespace) : this.scope;
      return this.add({ kind: "element", simpleName, definition, element, source }, scope);
    });
  }

  /** The members of a substitution group at any distance, abstract ones included. */
  substitutesOf(head: ElementDeclaration): ElementDeclaration[] {
    const members = [...(this.directMembers.get(head) ?? [])];
    for (const member of members) members.push(...(this.directMembers.get(member) ?? []));
    return members;
  }

  isSubstitutable(head: ElementDeclaration): boolean {
    if (head.substitutes.length > 0 || this.customisations.find("substitutable", head.source)) return true;
    return !head.block.has("substitution") && this.substitutesOf(head).some(({ abstract }) => abstract);
  }

  private factoryOf(element: ElementDeclaration, inPackage: string, prefix: string): JavaElement["factory"] {
    const stated = this.customisations.find("factoryMethod", element.source)?.attributes.name;
    const own = this.elementClassOf(element)?.simpleName ?? this.customisations.names.className(element.name.local);
    return { package: inPackage, name: stated ?? prefix + own };
  }

  private addClass(definition: ComplexType, name: string, scope: Scope, element?: ElementDeclaration): OpenClass {
    const source = (element ?? definition).source;
    const { name: simpleName = name, ref } = this.customisations.find("class", source)?.attributes ?? {};
    const isUnmapped = flagOf(this.customisations.schemaBindings(definition.name?.namespace ?? ""), "map") === false;
    const kind = ref !== undefined || isUnmapped ? "external" : "class";
    const made = this.add({ kind, simpleName, definition, element, source }, scope) as OpenClass;
    made.name = ref ?? made.name;
    if (kind === "class") this.pending.push(made);
    return made;
  }

  private addEnum(definition: SimpleType, stated: string | undefined, constants: Map<string, string>): JavaClass {
    const { name, source } = definition;
    const simpleName = this.customisations.className(stated ?? name?.local ?? "", name?.namespace ?? "", "typeName");
    const scope = name ? this.customisations.packageOf(name.namespace) : this.scope;
    const made = this.add({ kind: "enum", simpleName, definition, element: undefined, source }, scope);
    made.constants = constants;
    return made;
  }

  private add(header: ClassHeader, scope: Scope): Mutable<JavaClass> {
    const { simpleName, source, kind } = header;
    const outer = typeof scope === "string" ? undefined : scope;
    const outerNames = chainOf(outer, "outer").map((each) => each.simpleName);
    const stated = this.customisations.find("factoryMethod", source)?.attributes.name;
    const made: Mutable<JavaClass> = {
      ...header,
      name: `${typeof scope === "string" ? scope : scope.name}.${simpleName}`,
      package: typeof scope === "string" ? scope : scope.package,
      outer,
      factoryName: stated ?? outerNames.reverse().join("") + simpleName,
      base: undefined,
      fields: [],
    };
    if (kind !== "external") this.classes.push(made);
    return made;
  }
}

function heldAs(javaClass: JavaClass): JavaValue {
  return { type: { kind: "generated", class: javaClass } };
}
