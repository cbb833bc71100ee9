// What the validator needs of each schema component, in a form that is quick to use: automata, checks on bytes, and
// arrays indexed by name id. A component is compiled when a document first reaches it, and is kept with the schema.
import type { ContentAutomaton, ContentState } from "../content/index.js";
import { atomicTypesIn } from "../datatypes/index.js";
import {
  ANY_TYPE,
  type Assertion,
  type AttributeUse,
  automatonFor,
  childDeclaration,
  contentParticle,
  type ElementDeclaration,
  globalDeclaration,
  isAbstract,
  isErrorType,
  type LeafTerm,
  openContentOf,
  type ProcessContents,
  type Schema,
  simpleContentOf,
  type TypeDefinition,
  usesOf,
  type XPathLibrary,
} from "../schema/index.js";
import { remember } from "../support/memo.js";
import { type QName, XSI_NAMESPACE } from "../support/qname.js";
import type { Envelopes } from "../wsdl/index.js";
import type { XmlName } from "../xml/events.js";
import { NameTable } from "../xml/name-table.js";
import type { Reach } from "../xpath/index.js";
import {
  type CompiledAttribute,
  compileAttribute,
  compileDefaults,
  type DefaultAttribute,
} from "./compiled-attributes.js";
import { localElement } from "./consistency.js";
import { type LiteralCheck, literalCheckFor } from "./literal-check.js";

/** Matches an element's children. Each transition is labelled with what the child is checked against. */
export type ChildAutomaton = ContentAutomaton<LeafTerm, CompiledElement>;
export type MatchState = ContentState<LeafTerm, CompiledElement>;

/** What an open element may hold. "skipped" content is not checked at all. */
export type AllowedContent = "skipped" | "empty" | "nil" | "simple" | "element-only" | "mixed";

export interface CompiledElement {
  readonly declaration: ElementDeclaration | undefined;
  /** Absent for an element that is skipped. */
  readonly type: CompiledType | undefined;
  /** The check for simple content, which includes the declaration's default or fixed value. */
  readonly value: LiteralCheck | undefined;
  /** Whether the element needs a declaration and has none, so that only `xsi:type` can make it valid. */
  readonly undeclared: boolean;
  /** XSD 1.1: for a child that a wildcard lets in, the declaration of the same name in its parent's type. */
  readonly local: ElementDeclaration | undefined;
  /** Whether nothing has to be checked but the attributes and content of its type. */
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
  readonly defaults: readonly DefaultAttribute[];
  /** Whether any default refers to an ID or an entity, which each document must then have. */
  readonly defaultsRefer: boolean;
  readonly assertions: CompiledAssertions | undefined;
}

export interface CompiledAssertions {
  readonly all: readonly Assertion[];
  /** What any of their tests can read. */
  readonly reach: Reach;
  readonly library: XPathLibrary;
}

/** Documents can bring any number of names. Past this many, the next document gets a freshly compiled schema. */
export const KEPT_NAMES = 50_000;

export const SKIPPED: CompiledElement = {
  declaration: undefined,
  type: undefined,
  value: undefined,
  undeclared: false,
  local: undefined,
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
  /** The reader must use this table, since everything compiled is indexed by its ids. */
  readonly names = new NameTable();
  readonly xsi = {
    type: this.names.intern(XSI_NAMESPACE, "type"),
    nil: this.names.intern(XSI_NAMESPACE, "nil"),
    schemaLocation: this.names.intern(XSI_NAMESPACE, "schemaLocation"),
    noNamespaceSchemaLocation: this.names.intern(XSI_NAMESPACE, "noNamespaceSchemaLocation"),
  };
  /** The four `xsi` names were interned first, so a name with a higher id is none of them. */
  readonly lastXsiId = this.xsi.noNamespaceSchemaLocation.id;
  private readonly elements = new Map<ElementDeclaration, CompiledElement>();
  private readonly types = new Map<TypeDefinition, CompiledType>();

  readonly isXsd11: boolean;

  constructor(readonly schema: Schema) {
    this.isXsd11 = schema.xsdVersion === "1.1";
  }

  /** With `envelopes`, a SOAP envelope needs no declaration in the schema. */
  root(name: QName, envelopes: Envelopes | undefined): CompiledElement {
    const declared = globalDeclaration(this.schema, name, "strict");
    const envelope = declared === "strict" ? envelopes?.declarationOf(this.schema, name) : undefined;
    return this.element(envelope ?? declared);
  }

  /** For an element that is looked up as a wildcard of this kind would. */
  global(name: QName, process: ProcessContents): CompiledElement {
    return this.element(globalDeclaration(this.schema, name, process));
  }

  /** For a child that matched a term of its parent's content model. */
  matched(term: LeafTerm, name: QName): CompiledElement {
    return this.element(childDeclaration(this.schema, term, name));
  }

  type(definition: TypeDefinition): CompiledType {
    return remember(this.types, definition, () => this.compileType(definition));
  }

  attribute(type: CompiledType, name: XmlName): CompiledAttribute {
    type.attributes[name.id] ??= compileAttribute(this.schema, type.definition, name);
    return type.attributes[name.id] as CompiledAttribute;
  }

  element(declaration: ElementDeclaration | ProcessContents): CompiledElement {
    if (declaration === "skip") return SKIPPED;
    if (typeof declaration === "string") {
      const undeclared = declaration === "strict";
      return {
        declaration: undefined,
        type: this.type(ANY_TYPE),
        value: undefined,
        undeclared,
        local: undefined,
        plain: !undeclared,
      };
    }
    return remember(this.elements, declaration, () => {
      const { abstract, identityConstraints, valueConstraint, typeTable } = declaration;
      const type = this.type(declaration.type);
      const value = type.value && valueConstraint ? literalCheckFor(type.value.type, valueConstraint) : type.value;
      const isUsable =
        !abstract && !isAbstract(declaration.type) && !declaration.unresolved && !isErrorType(declaration.type);
      const plain = isUsable && !valueConstraint && !typeTable && identityConstraints.length === 0;
      return { declaration, type, value, undeclared: false, local: undefined, plain };
    });
  }

  private child(parent: TypeDefinition, term: LeafTerm, name: QName): CompiledElement {
    const matched = this.matched(term, name);
    const local = this.isXsd11 && term.kind === "wildcard" && matched.type && localElement(parent, name);
    if (!local) return matched;
    if (matched.declaration) return { ...matched, local, plain: false };
    const type = this.type(local.type);
    return { declaration: undefined, type, value: type.value, undeclared: false, local, plain: false };
  }

  private compileType(definition: TypeDefinition): CompiledType {
    const particle = contentParticle(definition);
    const simpleContent = simpleContentOf(definition);
    const uses = [...usesOf(definition).values()];
    const defaults = compileDefaults(uses, this.names);
    return {
      definition,
      content: definition.kind === "complex" ? definition.content.variety : "simple",
      automaton:
        particle &&
        automatonFor(particle, ({ term }, name) => this.child(definition, term, name), openContentOf(definition)),
      value: simpleContent && literalCheckFor(simpleContent),
      attributes: [],
      required: uses.filter(({ required }) => required),
      defaults,
      assertions: compileAssertions(definition),
      defaultsRefer: defaults.some(
        ({ value }) => value.holdsIds || atomicTypesIn(value.type).some(({ builtin }) => builtin === "ENTITY"),
      ),
    };
  }
}

function compileAssertions(type: TypeDefinition): CompiledAssertions | undefined {
  const all = type.kind === "complex" ? type.assertions : undefined;
  if (!all?.length) return undefined;
  const { library } = all[0].test;
  return { all, library, reach: library.combineReaches(all.map(({ test }) => test.compiled.reach)) };
}
