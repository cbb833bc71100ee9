// What the validator needs of each component, worked out when a document first reaches it and kept with the schema.
import { allowsNamespace, ContentAutomaton, type ContentState } from "../content/index.js";
import { NEVER } from "../datatypes/fast/check.js";
import { builtin, deriveList, type FastCheck } from "../datatypes/index.js";
import {
  ANY_TYPE,
  type AttributeDeclaration,
  type AttributeUse,
  type ElementDeclaration,
  isAbstract,
  leafNames,
  type Schema,
  type TypeDefinition,
  type Wildcard,
} from "../schema/index.js";
import { DEFAULT_LIMITS } from "../support/limits.js";
import { nameKey, type QName, sameName, XSI_NAMESPACE } from "../support/qname.js";
import type { XmlName } from "../xml/events.js";
import { NameTable } from "../xml/name-table.js";
import { planValue, type ValuePlan } from "./value-plan.js";

export type SchemaLeaf = ElementDeclaration | Wildcard;
export type Automaton = ContentAutomaton<SchemaLeaf, ElementPlan>;
export type State = ContentState<SchemaLeaf, ElementPlan>;

/** What an open element may hold. */
export type Content = "skipped" | "empty" | "nil" | "simple" | "element-only" | "mixed";

export interface ElementPlan {
  readonly declaration: ElementDeclaration | undefined;
  /** Absent for an element that is skipped. */
  readonly type: TypePlan | undefined;
  /** For simple content, with the declaration's default or fixed value. */
  readonly value: ValuePlan | undefined;
  /** Whether it has no declaration though it needs one, so that only `xsi:type` can save it. */
  readonly undeclared: boolean;
  /** Whether nothing but its type's attributes and content has to be checked. */
  readonly plain: boolean;
}

export interface TypePlan {
  readonly definition: TypeDefinition;
  readonly content: Content;
  readonly automaton: Automaton | undefined;
  readonly value: ValuePlan | undefined;
  /** By name id, for the names met so far. */
  readonly attributes: (AttributePlan | undefined)[];
  readonly required: readonly AttributeUse[];
  /** The attributes that have a value even where they are left out. */
  readonly defaults: readonly { readonly name: XmlName; readonly value: ValuePlan }[];
  /** Whether one of those refers to an ID or entity, which each document must then have. */
  readonly defaultsRefer: boolean;
}

export interface AttributePlan {
  readonly role: "use" | "wildcard" | "xsi" | "hint" | "lax" | "skip" | "undeclared" | "forbidden";
  readonly declaration: AttributeDeclaration | undefined;
  /** 1 or 0, to be summed. */
  readonly required: number;
  readonly value: ValuePlan;
  readonly quick: FastCheck | undefined;
}

/** Documents can bring names without number. Past this many, the plans start afresh with the next document. */
const KEPT_NAMES = 50_000;
/** The loader has held every content model to its own limits. */
const UNLIMITED = { ...DEFAULT_LIMITS, automatonStates: Infinity };

export const SKIPPED: ElementPlan = {
  declaration: undefined,
  type: undefined,
  value: undefined,
  undeclared: false,
  plain: false,
};

const cache = new WeakMap<Schema, Plans>();

export function plansFor(schema: Schema): Plans {
  let plans = cache.get(schema);
  if (!plans || plans.names.size > KEPT_NAMES) {
    plans = new Plans(schema);
    cache.set(schema, plans);
  }
  return plans;
}

export class Plans {
  readonly names = new NameTable();
  readonly xsi = {
    type: this.names.intern(XSI_NAMESPACE, "type"),
    nil: this.names.intern(XSI_NAMESPACE, "nil"),
    schemaLocation: this.names.intern(XSI_NAMESPACE, "schemaLocation"),
    noNamespaceSchemaLocation: this.names.intern(XSI_NAMESPACE, "noNamespaceSchemaLocation"),
  };
  /** Those four were interned first, so a comparison of ids rules them all out. */
  readonly lastXsiId = this.xsi.noNamespaceSchemaLocation.id;
  private readonly elements = new Map<ElementDeclaration, ElementPlan>();
  private readonly types = new Map<TypeDefinition, TypePlan>();

  constructor(readonly schema: Schema) {}

  element(declaration: ElementDeclaration): ElementPlan {
    let plan = this.elements.get(declaration);
    if (!plan) {
      const { abstract, identityConstraints, valueConstraint } = declaration;
      const type = this.type(declaration.type);
      const value = type.value && valueConstraint ? planValue(type.value.type, valueConstraint) : type.value;
      const plain = !abstract && !isAbstract(declaration.type) && !valueConstraint && identityConstraints.length === 0;
      plan = { declaration, type, value, undeclared: false, plain };
      this.elements.set(declaration, plan);
    }
    return plan;
  }

  /** For the root, or an element that a wildcard lets in. */
  global(name: QName & { readonly key?: string }, process: Wildcard["processContents"]): ElementPlan {
    if (process === "skip") return SKIPPED;
    const declaration = this.schema.elements.get(name.key ?? nameKey(name));
    if (declaration) return this.element(declaration);
    const undeclared = process === "strict";
    return { declaration, type: this.type(ANY_TYPE), value: undefined, undeclared, plain: !undeclared };
  }

  /** For an element that matched a term, by its own name or as a substitute. */
  matched(term: SchemaLeaf, name: QName): ElementPlan {
    if (term.kind === "wildcard") return this.global(name, term.processContents);
    return sameName(term.name, name) ? this.element(term) : this.global(name, "strict");
  }

  type(definition: TypeDefinition): TypePlan {
    let plan = this.types.get(definition);
    if (!plan) {
      plan = this.planType(definition);
      this.types.set(definition, plan);
    }
    return plan;
  }

  attribute(type: TypePlan, name: XmlName): AttributePlan {
    type.attributes[name.id] ??= this.planAttribute(type.definition, name);
    return type.attributes[name.id] as AttributePlan;
  }

  private planType(definition: TypeDefinition): TypePlan {
    const content =
      definition.kind === "complex" ? definition.content : ({ variety: "simple", type: definition } as const);
    const uses = definition.kind === "complex" ? [...definition.attributeUses.values()] : [];
    const defaults = uses.flatMap(({ required, valueConstraint, declaration: { name, type } }) =>
      valueConstraint && !required
        ? { name: this.names.intern(name.namespace, name.local), value: planValue(type, valueConstraint) }
        : [],
    );
    const automaton =
      "particle" in content
        ? new ContentAutomaton<SchemaLeaf, ElementPlan>(content.particle, leafNames, {
            label: ({ term }, name) => this.matched(term, name),
            limits: UNLIMITED,
          })
        : undefined;
    return {
      definition,
      content: content.variety,
      automaton,
      value: content.variety === "simple" ? planValue(content.type) : undefined,
      attributes: [],
      required: uses.filter(({ required }) => required),
      defaults,
      defaultsRefer: defaults.some(
        ({ value }) => value.holdsIds || (value.type.itemType ?? value.type).builtin === "ENTITY",
      ),
    };
  }

  /** Part 1 §3.4.4, cvc-complex-type.3. */
  private planAttribute(type: TypeDefinition, name: XmlName): AttributePlan {
    // Part 1 §3.2.7: these four are declared in every schema, and allowed on every element.
    const { xsi } = this;
    if (name === xsi.type || name === xsi.nil)
      return withoutDeclaration("xsi", builtin(name === xsi.nil ? "boolean" : "QName"));
    if (name === xsi.schemaLocation) return withoutDeclaration("hint", deriveList(builtin("anyURI"), {}));
    if (name === xsi.noNamespaceSchemaLocation) return withoutDeclaration("hint", builtin("anyURI"));
    if (type.kind === "simple") return withoutDeclaration("forbidden");
    const use = type.attributeUses.get(name.key);
    if (use) {
      const value = planValue(use.declaration.type, use.valueConstraint);
      return { role: "use", declaration: use.declaration, required: Number(use.required), value, quick: value.quick };
    }
    const wildcard = type.attributeWildcard;
    if (!wildcard || !allowsNamespace(wildcard.constraint, name.namespace)) return withoutDeclaration("forbidden");
    const declaration = wildcard.processContents === "skip" ? undefined : this.schema.attributes.get(name.key);
    if (!declaration)
      return withoutDeclaration(wildcard.processContents === "strict" ? "undeclared" : wildcard.processContents);
    const value = planValue(declaration.type, declaration.valueConstraint);
    return { role: "wildcard", declaration, required: 0, value, quick: value.quick };
  }
}

function withoutDeclaration(role: AttributePlan["role"], type = builtin("anySimpleType")): AttributePlan {
  const value = planValue(type);
  const quick = role === "hint" ? value.quick : role === "xsi" || role === "lax" || role === "skip" ? undefined : NEVER;
  return { role, declaration: undefined, required: 0, value, quick };
}
