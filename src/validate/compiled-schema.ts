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
  type ValueConstraint,
  type Wildcard,
} from "../schema/index.js";
import { DEFAULT_LIMITS } from "../support/limits.js";
import { nameKey, type QName, sameName, XSI_NAMESPACE } from "../support/qname.js";
import type { XmlName } from "../xml/events.js";
import { NameTable } from "../xml/name-table.js";
import { type LiteralCheck, literalCheckFor } from "./literal-check.js";

export type SchemaLeaf = ElementDeclaration | Wildcard;
export type ChildAutomaton = ContentAutomaton<SchemaLeaf, CompiledElement>;
export type MatchState = ContentState<SchemaLeaf, CompiledElement>;

/** What an open element may hold. */
export type AllowedContent = "skipped" | "empty" | "nil" | "simple" | "element-only" | "mixed";

export interface CompiledElement {
  readonly declaration: ElementDeclaration | undefined;
  /** Absent for an element that is skipped. */
  readonly type: CompiledType | undefined;
  /** For simple content, with the declaration's default or fixed value. */
  readonly value: LiteralCheck | undefined;
  /** Whether it has no declaration though it needs one, so that only `xsi:type` can save it. */
  readonly undeclared: boolean;
  /** Whether nothing but its type's attributes and content has to be checked. */
  readonly plain: boolean;
}

export interface CompiledType {
  readonly definition: TypeDefinition;
  readonly content: AllowedContent;
  readonly automaton: ChildAutomaton | undefined;
  readonly value: LiteralCheck | undefined;
  /** By name id, for the names met so far. */
  readonly attributes: (CompiledAttribute | undefined)[];
  readonly required: readonly AttributeUse[];
  /** The attributes that have a value even where they are left out. */
  readonly defaults: readonly DefaultAttribute[];
  /** Whether one of those refers to an ID or entity, which each document must then have. */
  readonly defaultsRefer: boolean;
}

interface DefaultAttribute {
  readonly name: XmlName;
  readonly declaration: AttributeDeclaration;
  readonly constraint: ValueConstraint;
  readonly value: LiteralCheck;
}

export interface CompiledAttribute {
  readonly role: "use" | "wildcard" | "xsi" | "hint" | "lax" | "skip" | "undeclared" | "forbidden";
  readonly declaration: AttributeDeclaration | undefined;
  /** 1 or 0, to be summed. */
  readonly required: number;
  readonly value: LiteralCheck;
  readonly quick: FastCheck | undefined;
}

/** Documents can bring names without number. Past this many, the compiled start afresh with the next document. */
const KEPT_NAMES = 50_000;
/** The loader has held every content model to its own limits. */
const UNLIMITED = { ...DEFAULT_LIMITS, automatonStates: Infinity };

export const SKIPPED: CompiledElement = {
  declaration: undefined,
  type: undefined,
  value: undefined,
  undeclared: false,
  plain: false,
};

const cache = new WeakMap<Schema, CompiledSchema>();

export function compiledSchemaFor(schema: Schema): CompiledSchema {
  let compiled = cache.get(schema);
  if (!compiled || compiled.names.size > KEPT_NAMES) {
    compiled = new CompiledSchema(schema);
    cache.set(schema, compiled);
  }
  return compiled;
}

export class CompiledSchema {
  readonly names = new NameTable();
  readonly xsi = {
    type: this.names.intern(XSI_NAMESPACE, "type"),
    nil: this.names.intern(XSI_NAMESPACE, "nil"),
    schemaLocation: this.names.intern(XSI_NAMESPACE, "schemaLocation"),
    noNamespaceSchemaLocation: this.names.intern(XSI_NAMESPACE, "noNamespaceSchemaLocation"),
  };
  /** Those four were interned first, so a comparison of ids rules them all out. */
  readonly lastXsiId = this.xsi.noNamespaceSchemaLocation.id;
  private readonly elements = new Map<ElementDeclaration, CompiledElement>();
  private readonly types = new Map<TypeDefinition, CompiledType>();

  constructor(readonly schema: Schema) {}

  element(declaration: ElementDeclaration): CompiledElement {
    let compiled = this.elements.get(declaration);
    if (!compiled) {
      const { abstract, identityConstraints, valueConstraint } = declaration;
      const type = this.type(declaration.type);
      const value = type.value && valueConstraint ? literalCheckFor(type.value.type, valueConstraint) : type.value;
      const plain = !abstract && !isAbstract(declaration.type) && !valueConstraint && identityConstraints.length === 0;
      compiled = { declaration, type, value, undeclared: false, plain };
      this.elements.set(declaration, compiled);
    }
    return compiled;
  }

  /** For the root, or an element that a wildcard lets in. */
  global(name: QName & { readonly key?: string }, process: Wildcard["processContents"]): CompiledElement {
    if (process === "skip") return SKIPPED;
    const declaration = this.schema.elements.get(name.key ?? nameKey(name));
    if (declaration) return this.element(declaration);
    const undeclared = process === "strict";
    return { declaration, type: this.type(ANY_TYPE), value: undefined, undeclared, plain: !undeclared };
  }

  /** For an element that matched a term, by its own name or as a substitute. */
  matched(term: SchemaLeaf, name: QName): CompiledElement {
    if (term.kind === "wildcard") return this.global(name, term.processContents);
    return sameName(term.name, name) ? this.element(term) : this.global(name, "strict");
  }

  type(definition: TypeDefinition): CompiledType {
    let compiled = this.types.get(definition);
    if (!compiled) {
      compiled = this.compileType(definition);
      this.types.set(definition, compiled);
    }
    return compiled;
  }

  attribute(type: CompiledType, name: XmlName): CompiledAttribute {
    type.attributes[name.id] ??= this.compileAttribute(type.definition, name);
    return type.attributes[name.id] as CompiledAttribute;
  }

  private compileType(definition: TypeDefinition): CompiledType {
    const content =
      definition.kind === "complex" ? definition.content : ({ variety: "simple", type: definition } as const);
    const uses = definition.kind === "complex" ? [...definition.attributeUses.values()] : [];
    const defaults = uses.flatMap(({ required, valueConstraint: constraint, declaration }) => {
      if (!constraint || required) return [];
      const name = this.names.intern(declaration.name.namespace, declaration.name.local);
      return { name, declaration, constraint, value: literalCheckFor(declaration.type, constraint) };
    });
    const automaton =
      "particle" in content
        ? new ContentAutomaton<SchemaLeaf, CompiledElement>(content.particle, leafNames, {
            label: ({ term }, name) => this.matched(term, name),
            limits: UNLIMITED,
          })
        : undefined;
    return {
      definition,
      content: content.variety,
      automaton,
      value: content.variety === "simple" ? literalCheckFor(content.type) : undefined,
      attributes: [],
      required: uses.filter(({ required }) => required),
      defaults,
      defaultsRefer: defaults.some(
        ({ value }) => value.holdsIds || (value.type.itemType ?? value.type).builtin === "ENTITY",
      ),
    };
  }

  /** Part 1 §3.4.4, cvc-complex-type.3. */
  private compileAttribute(type: TypeDefinition, name: XmlName): CompiledAttribute {
    // Part 1 §3.2.7: these four are declared in every schema, and allowed on every element.
    const { xsi } = this;
    if (name === xsi.type || name === xsi.nil)
      return withoutDeclaration("xsi", builtin(name === xsi.nil ? "boolean" : "QName"));
    if (name === xsi.schemaLocation) return withoutDeclaration("hint", deriveList(builtin("anyURI"), {}));
    if (name === xsi.noNamespaceSchemaLocation) return withoutDeclaration("hint", builtin("anyURI"));
    if (type.kind === "simple") return withoutDeclaration("forbidden");
    const use = type.attributeUses.get(name.key);
    if (use) {
      const value = literalCheckFor(use.declaration.type, use.valueConstraint);
      return { role: "use", declaration: use.declaration, required: Number(use.required), value, quick: value.quick };
    }
    const wildcard = type.attributeWildcard;
    if (!wildcard || !allowsNamespace(wildcard.constraint, name.namespace)) return withoutDeclaration("forbidden");
    const declaration = wildcard.processContents === "skip" ? undefined : this.schema.attributes.get(name.key);
    if (!declaration)
      return withoutDeclaration(wildcard.processContents === "strict" ? "undeclared" : wildcard.processContents);
    const value = literalCheckFor(declaration.type, declaration.valueConstraint);
    return { role: "wildcard", declaration, required: 0, value, quick: value.quick };
  }
}

function withoutDeclaration(role: CompiledAttribute["role"], type = builtin("anySimpleType")): CompiledAttribute {
  const value = literalCheckFor(type);
  const quick = role === "hint" ? value.quick : role === "xsi" || role === "lax" || role === "skip" ? undefined : NEVER;
  return { role, declaration: undefined, required: 0, value, quick };
}
