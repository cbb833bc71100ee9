// The state that is passed around while components are built, and the small steps that several builders share.

import type { LeafNames } from "../../content/index.js";
import type { UnresolvedName, ValueContext, XsdVersion } from "../../datatypes/index.js";
import type {
  Annotated,
  AttributeGroupDefinition,
  ComplexType,
  ElementDeclaration,
  IdentityConstraint,
  LeafTerm,
  ModelGroup,
  Schema,
  ValueConstraint,
  XPathLibrary,
} from "../../schema/index.js";
import type { Limits } from "../../support/limits.js";
import type { Mutable } from "../../support/mutable.js";
import type { QName } from "../../support/qname.js";
import { resolvePrefix } from "../../xml/tree.js";
import { checkLocalNamespace } from "../checks/local-namespace.js";
import type { LoadedDocument, LoadedDocuments } from "../documents/loaded-document.js";
import type { Problems } from "../problems.js";
import { attributeRange, tokensOf, type XsdNode } from "../syntax/node.js";
import type { SymbolTables, XsdDefinition } from "./symbol-tables.js";

/** The state that all passes share while they compile one schema. */
export interface Compilation extends LoadedDocuments {
  readonly version: XsdVersion;
  /** Present if the schema has an assertion or a type alternative. */
  readonly xpath: XPathLibrary | undefined;
  readonly definitions: SymbolTables;
  readonly limits: Limits;
  readonly problems: Problems;
  /** The components that have an error, or are made of one that has. Later checks skip them, to avoid false errors. */
  readonly erroneous: Set<object>;
  /** In a lenient load: the names that did not resolve in the components being built, the innermost last. */
  readonly unresolved: UnresolvedName[];
  /** The keys of the unresolved names that have had their warning. */
  readonly reportedNames: Set<string>;
  /** By `nameKey`, the elements that are referred to but not defined. */
  readonly standIns: Map<string, ElementDeclaration>;
  /** Every complex type built so far, named or anonymous. */
  readonly complexTypes: ComplexType[];
  /** Local elements get their types last, because a type may contain an element of that same type. */
  readonly localElements: PendingComponent<ElementDeclaration>[];
  /** By `nameKey`. A keyref is linked to its key once all of them are known. */
  readonly identityConstraints: Map<string, PendingConstraint>;
  /** The `xs:key`, `xs:keyref` and `xs:unique` elements that have `ref`, each with the element that holds it. */
  readonly constraintReferences: PendingComponent<ElementDeclaration>[];
  /** The attribute groups that refer to each other in a circle, with the groups that each still lacks. */
  readonly unfinishedGroups: Map<Mutable<AttributeGroupDefinition>, Set<XsdDefinition>>;
  /** The names that `##defined` stands for. */
  readonly definedNames: Readonly<Record<"element" | "attribute", () => readonly QName[]>>;
  /** How deep each model group nests and how many particles it has, with its references expanded. */
  readonly extents: Map<ModelGroup, { readonly depth: number; readonly size: number }>;
}

/** The compilation once all components are built, for the checks that need them all. */
export interface Checking extends Compilation {
  readonly schema: Schema;
  /** The names that a particle counts as matching, where content models are checked and compared. */
  readonly claimedNames: LeafNames<LeafTerm>;
}

/** A component that a later pass completes, with what that pass needs. */
export interface PendingComponent<T> {
  readonly component: Mutable<T>;
  readonly node: XsdNode;
  readonly context: BuildContext;
}

export interface PendingConstraint extends PendingComponent<IdentityConstraint> {
  /** The element that holds the constraint. */
  readonly owner: Mutable<ElementDeclaration>;
}

/** The compilation, with the schema document and the top-level definition that are being built. */
export interface BuildContext extends Compilation {
  readonly file: LoadedDocument;
  readonly definition: XsdDefinition;
}

/**
 * The context in which to read the defaults that an `xs:schema` element sets. A definition in an `xs:override` takes
 * those of the document that it overrides.
 */
export function withDocumentDefaults(context: BuildContext): BuildContext {
  const { overridden } = context.definition;
  return overridden ? { ...context, file: overridden } : context;
}

/** Builds a component. Marks it as erroneous, or as unresolved, if it or any of its parts is. */
export function trackErrors<T extends Annotated>(context: BuildContext, node: XsdNode, build: () => T): T {
  const { erroneous, problems, unresolved } = context;
  const errorsBefore = problems.errorCount;
  const unresolvedBefore = unresolved.length;
  if (node.hasErrors) problems.errorCount++;
  const component = build();
  if (problems.errorCount > errorsBefore) erroneous.add(component);
  if (unresolved.length > unresolvedBefore) Object.assign(component, { unresolved: unresolved[unresolvedBefore] });
  return component;
}

/** The name of a local element or attribute. It is in the target namespace only if its `form` is qualified. */
export function localName(context: BuildContext, node: XsdNode): QName {
  const { tag, attributes } = node;
  const { file } = withDocumentDefaults(context);
  if (attributes.targetNamespace !== undefined) {
    checkLocalNamespace(node, file.targetNamespace, context.problems);
    return { namespace: attributes.targetNamespace, local: attributes.name ?? "" };
  }
  const form =
    attributes.form ?? file.root.attributes[tag === "element" ? "elementFormDefault" : "attributeFormDefault"];
  return { namespace: form === "qualified" ? file.targetNamespace : "", local: attributes.name ?? "" };
}

export const DERIVATIONS = ["extension", "restriction"] as const;
const NONE: ReadonlySet<never> = new Set();

/** The value of `block` or `final`, or else the schema's default, less the keywords that are not `relevant`. */
export function derivationSet<T extends string>(
  context: BuildContext,
  node: XsdNode,
  attribute: "block" | "final",
  relevant: readonly T[],
): ReadonlySet<T> {
  const { file } = withDocumentDefaults(context);
  const value =
    node.attributes[attribute] ?? file.root.attributes[attribute === "block" ? "blockDefault" : "finalDefault"];
  if (!value) return NONE;
  return new Set(value === "#all" ? relevant : relevant.filter((method) => tokensOf(value).includes(method)));
}

/** Resolves the prefixes in a QName value that is written on this node. */
export function valueContextOf({ bindings }: XsdNode): ValueContext {
  return { resolvePrefix: (prefix) => resolvePrefix(bindings, prefix) };
}

/** Reads `default` or `fixed`. To have both is an error (Part 1, src-element.1 and src-attribute.1). */
export function valueConstraintOf({ problems }: BuildContext, node: XsdNode): ValueConstraint | undefined {
  const { default: fallback, fixed } = node.attributes;
  if (fallback !== undefined && fixed !== undefined) {
    const message = `an ${node.tag} cannot have both default and fixed`;
    problems.error(attributeRange(node, "fixed"), `src-${node.tag}.1`, message);
  }
  const lexical = fixed ?? fallback;
  if (lexical === undefined) return undefined;
  return { variety: fixed === undefined ? "default" : "fixed", lexical, context: valueContextOf(node) };
}
