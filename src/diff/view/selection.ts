// Works out from the schema alone what the selector and fields of an identity constraint (Part 1 §3.11.6) can select
// in any document. With that, the comparison can tell whether a key means the same on both sides.
import { allowsNamespace, type NamespaceConstraint } from "../../content/index.js";
import type { SimpleType } from "../../datatypes/index.js";
import {
  attributeSlot,
  contentOf,
  type ElementDeclaration,
  type IdentityConstraint,
  type IdentityPath,
  type IdentityXPath,
  type NameTest,
  passes,
  simpleContentOf,
  type TypeDefinition,
  usesOf,
  xsiTypesFor,
} from "../../schema/index.js";
import { append } from "../../support/memo.js";
import { nameKey, type QName } from "../../support/qname.js";
import type { SchemaView } from "./view.js";

/** An attribute or element that a field can select. */
export interface FieldSite {
  /** Absent for an element with complex content, and for an attribute with no declaration. */
  readonly type: SimpleType | undefined;
  /** The default or fixed value, which the field has where a document gives none. */
  readonly supplied: string | undefined;
  readonly nillable: boolean;
}

/** All that a constraint can select. A target is an element that its selector selects. */
export interface ConstraintReach {
  /** What the fields select. The key is made of the field's position, the target's name and the selected name. */
  readonly sites: ReadonlyMap<string, readonly FieldSite[]>;
  /** The number of declarations that a target can have. */
  readonly targets: number;
  /** The positions of the fields that are never missing: each is an attribute that is required or has a default. */
  readonly assured: ReadonlySet<number>;
  /** Whether a wildcard lets the paths select more than is listed here. */
  readonly isOpen: boolean;
  /** The declared children that the paths pass through, keyed by the names of parent and child. */
  readonly steps: ReadonlyMap<string, { readonly parent: string; readonly name: QName }>;
  /** The wildcards that the paths can pass through, by the name of their parent. */
  readonly wildcards: ReadonlyMap<string, readonly NamespaceConstraint[]>;
}

/** For a field such as `@id`, which is one attribute of the target itself, that attribute's name. */
export function ownAttributeOf({ paths }: IdentityXPath): QName | undefined {
  const [{ descendant, steps, attribute: { namespace, local } = {} }] = paths;
  const isOwn = paths.length === 1 && !descendant && steps.length === 0;
  return isOwn && namespace !== undefined && local !== undefined ? { namespace, local } : undefined;
}

/** Whether the paths pass through a child that `ours` declares, and that only a wildcard of `theirs` allows. */
export function fallsToWildcard(ours: ConstraintReach, theirs: ConstraintReach): boolean {
  return [...ours.steps].some(
    ([key, { parent, name }]) =>
      !theirs.steps.has(key) && theirs.wildcards.get(parent)?.some((each) => allowsNamespace(each, name.namespace)),
  );
}

/** Follows the paths of a constraint through the declarations below `scope`, the element that has the constraint. */
export function fieldSites(
  view: SchemaView,
  scope: ElementDeclaration,
  { selector, fields }: IdentityConstraint,
): ConstraintReach {
  const sites = new Map<string, FieldSite[]>();
  let isOpen = false;
  const passed = new Map<string, { parent: string; name: QName }>();
  const open = new Map<string, NamespaceConstraint[]>();
  const typesOf = (each: ElementDeclaration): TypeDefinition[] =>
    each.type.kind === "simple" ? [each.type] : [each.type, ...xsiTypesFor(view.schema, each)];

  /** The children that pass a name test. Also records the steps taken and the wildcards met. */
  function childrenOf(parent: ElementDeclaration, test: NameTest): ElementDeclaration[] {
    return typesOf(parent).flatMap((type) => {
      const { declared, wildcards } = contentOf(type);
      const admitting = wildcards.filter(
        ({ term }) => test.namespace === undefined || allowsNamespace(term.constraint, test.namespace),
      );
      isOpen ||= admitting.length > 0;
      const key = nameKey(parent.name);
      for (const { term } of admitting) append(open, key, term.constraint);
      for (const [child, [{ name }]] of declared)
        if (passes(test, name)) passed.set(`${key} ${child}`, { parent: key, name });
      const globals = admitting.flatMap(({ term }) =>
        term.processContents === "skip" ? [] : view.costs.candidatesFor(term),
      );
      const named = [...declared.values()].flat().map(({ declaration }) => declaration);
      return [...named, ...globals].filter(({ name }) => passes(test, name));
    });
  }

  function follow(start: ElementDeclaration, { descendant, steps }: IdentityPath): ElementDeclaration[] {
    let reached = new Set([start]);
    if (descendant) for (const each of reached) for (const child of childrenOf(each, {})) reached.add(child);
    for (const step of steps) reached = new Set([...reached].flatMap((each) => childrenOf(each, step)));
    return [...reached];
  }

  function noteAttributes(prefix: string, type: TypeDefinition, test: NameTest): void {
    const { namespace, local } = test;
    const isExact = namespace !== undefined && local !== undefined;
    isOpen ||= !isExact && type.kind === "complex" && type.attributeWildcard !== undefined;
    const names = isExact
      ? [{ namespace, local }]
      : [...usesOf(type).values()].map(({ declaration }) => declaration.name);
    for (const name of names) {
      const slot = passes(test, name) ? attributeSlot(view.schema, type, name) : undefined;
      const supplied = slot?.use && !slot.use.required ? slot.constraint?.lexical : undefined;
      if (slot)
        append(sites, `${prefix} @${nameKey(name)}`, {
          type: slot.declaration?.type,
          supplied,
          nillable: false,
        });
    }
  }

  const targets = new Set(selector.paths.flatMap((path) => follow(scope, path)));
  for (const target of targets) {
    for (const [index, { paths }] of fields.entries()) {
      for (const path of paths) {
        for (const end of follow(target, path)) {
          const prefix = `${index} ${nameKey(target.name)} ${nameKey(end.name)}`;
          const { type, valueConstraint, nillable } = end;
          if (path.attribute) for (const each of typesOf(end)) noteAttributes(prefix, each, path.attribute);
          else append(sites, prefix, { type: simpleContentOf(type), supplied: valueConstraint?.lexical, nillable });
        }
      }
    }
  }
  const assured = new Set<number>();
  for (const [index, field] of fields.entries()) {
    const name = ownAttributeOf(field);
    const isThere = (type: TypeDefinition) => {
      const use = name && usesOf(type).get(nameKey(name));
      return use?.required || use?.valueConstraint;
    };
    if (!isOpen && [...targets].every((target) => typesOf(target).every(isThere))) assured.add(index);
  }
  return { sites, targets: targets.size, assured, isOpen, steps: passed, wildcards: open };
}
