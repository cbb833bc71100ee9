// Part 1 §3.11.6: what the paths of an identity constraint can select, in any document.

import { allowsNamespace, type NamespaceConstraint } from "../../content/index.js";
import type { SimpleType } from "../../datatypes/index.js";
import type {
  ElementDeclaration,
  IdentityConstraint,
  IdentityPath,
  IdentityXPath,
  NameTest,
  TypeDefinition,
} from "../../schema/index.js";
import { passes } from "../../schema/name-test.js";
import { nameKey, type QName } from "../../support/qname.js";
import { append } from "../memo.js";
import { contentOf } from "./content.js";
import { attributeSlot, simpleContentOf, usesOf } from "./slots.js";
import type { SchemaView } from "./view.js";

export interface FieldSite {
  /** Absent for an element with complex content, and for an attribute with no declaration. */
  readonly type: SimpleType | undefined;
  /** The value that it has where a document gives none. */
  readonly supplied: string | undefined;
  readonly nillable: boolean;
}

export interface Selection {
  /** By the names of the target and of the field. */
  readonly sites: ReadonlyMap<string, readonly FieldSite[]>;
  readonly targets: number;
  /** The fields, by position, that are one attribute which every target has, if only by default. */
  readonly assured: ReadonlySet<number>;
  /** Whether a wildcard can bring in more. */
  readonly isOpen: boolean;
  /** The declared children that the paths pass, and the wildcards, by the name of their parent. */
  readonly steps: ReadonlyMap<string, { readonly parent: string; readonly name: QName }>;
  readonly wildcards: ReadonlyMap<string, readonly NamespaceConstraint[]>;
}

/** The name in a field such as `@id`, which selects one node at most. */
export function ownAttributeOf({ paths }: IdentityXPath): QName | undefined {
  const [{ descendant, steps, attribute: { namespace, local } = {} }] = paths;
  const isOwn = paths.length === 1 && !descendant && steps.length === 0;
  return isOwn && namespace !== undefined && local !== undefined ? { namespace, local } : undefined;
}

/** Whether a child that one side declares on the way can fall to a wildcard on the other. */
export function fallsToWildcard(ours: Selection, theirs: Selection): boolean {
  return [...ours.steps].some(
    ([key, { parent, name }]) =>
      !theirs.steps.has(key) && theirs.wildcards.get(parent)?.some((each) => allowsNamespace(each, name.namespace)),
  );
}

export function fieldSites(
  view: SchemaView,
  scope: ElementDeclaration,
  { selector, fields }: IdentityConstraint,
): Selection {
  const sites = new Map<string, FieldSite[]>();
  let isOpen = false;
  const passed = new Map<string, { parent: string; name: QName }>();
  const open = new Map<string, NamespaceConstraint[]>();
  const typesOf = (each: ElementDeclaration): TypeDefinition[] =>
    each.type.kind === "simple" ? [each.type] : [each.type, ...view.hierarchy.choicesFor(each)];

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
