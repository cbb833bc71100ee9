import type { ValueContext } from "../../datatypes/simple-type.js";
import type {
  ComplexType,
  ElementDeclaration,
  IdentityConstraint,
  ModelGroup,
  ValueConstraint,
} from "../../schema/index.js";
import type { Limits } from "../../support/limits.js";
import type { QName } from "../../support/qname.js";
import { resolvePrefix } from "../../xml/tree.js";
import type { SchemaFile, SchemaFiles } from "../documents/schema-file.js";
import type { Problems } from "../problems.js";
import { placeOf, tokensOf, type XsdNode } from "../syntax/node.js";
import type { Definition, Definitions, Draft } from "./definitions.js";

/** What the passes share while they turn definitions into components. */
export interface Assembly extends SchemaFiles {
  readonly definitions: Definitions;
  readonly limits: Limits;
  readonly problems: Problems;
  /** Components built around an error. Nothing more is said about them. */
  readonly damaged: Set<object>;
  /** Named and anonymous. */
  readonly complexTypes: ComplexType[];
  /** Declarations that wait for their types: only through these may definitions refer to each other in a circle. */
  readonly localElements: Unfinished<Draft<ElementDeclaration>>[];
  readonly identityConstraints: Map<string, Unfinished<Draft<IdentityConstraint>>>;
  /** How deep each model group nests and how many particles it has, with its references expanded. */
  readonly extents: Map<ModelGroup, { readonly depth: number; readonly size: number }>;
}

export interface Unfinished<T> {
  readonly component: T;
  readonly node: XsdNode;
  readonly scope: Scope;
}

/** Where a node stands. */
export interface Scope {
  readonly assembly: Assembly;
  readonly problems: Problems;
  readonly file: SchemaFile;
  readonly definition: Definition;
}

/** Builds a component, and marks it as damaged if it or anything that it is made of has an error. */
export function tracked<T extends object>({ assembly, problems }: Scope, node: XsdNode, build: () => T): T {
  const faults = problems.faults;
  if (node.faulty) problems.faults++;
  const component = build();
  if (problems.faults > faults) assembly.damaged.add(component);
  return component;
}

/** The name of a local element or attribute, by its form. */
export function localName({ file }: Scope, { tag, attributes }: XsdNode): QName {
  const form = attributes.form ?? file.root.attributes[`${tag}FormDefault`];
  return { namespace: form === "qualified" ? file.targetNamespace : "", local: attributes.name ?? "" };
}

const NONE: ReadonlySet<never> = new Set();

/** The value of `block` or `final`, or the schema's default for it, cut down to what is `relevant`. */
export function derivationSet<T extends string>(
  { file }: Scope,
  node: XsdNode,
  attribute: "block" | "final",
  relevant: readonly T[],
): ReadonlySet<T> {
  const value = node.attributes[attribute] ?? file.root.attributes[`${attribute}Default`];
  if (!value) return NONE;
  return new Set(value === "#all" ? relevant : relevant.filter((method) => tokensOf(value).includes(method)));
}

export function valueContextOf({ bindings }: XsdNode): ValueContext {
  return { resolvePrefix: (prefix) => resolvePrefix(bindings, prefix) };
}

/** src-element.1 and src-attribute.1: `default` or `fixed`, not both. */
export function valueConstraintOf({ problems }: Scope, node: XsdNode): ValueConstraint | undefined {
  const { default: fallback, fixed } = node.attributes;
  if (fallback !== undefined && fixed !== undefined) {
    problems.error(placeOf(node, "fixed"), `src-${node.tag}.1`, `an ${node.tag} cannot have both default and fixed`);
  }
  const lexical = fixed ?? fallback;
  if (lexical === undefined) return undefined;
  return { variety: fixed === undefined ? "default" : "fixed", lexical, context: valueContextOf(node) };
}
