// Makes a draft meet what spans the document: unique IDs and keys, and references that resolve.

import { sampleContext } from "../../datatypes/compare/index.js";
import { idsIn, isValid, parseValue, valueKey } from "../../datatypes/index.js";
import type { IdentityConstraint, IdentityPath, IdentityXPath, TypeDefinition } from "../../schema/index.js";
import { passes } from "../../schema/name-test.js";
import { remember } from "../memo.js";
import { simpleContentOf, usesOf } from "../view/slots.js";
import { holds } from "../view/view.js";
import { type Cell, cellsOf, type DraftElement, type Drafter, elementsIn } from "./draft.js";
import { graft, select } from "./graft.js";

const ANYWHERE: IdentityPath = { descendant: true, steps: [] };
/** What one round adds may need settling in turn. */
const ROUNDS = 4;

/** Does what it can; the validator has the last word. */
export function settle(drafter: Drafter, root: DraftElement): void {
  for (let round = 0, size = -1; round < ROUNDS; round++) {
    const elements = [...elementsIn(root)];
    const cells = elements.flatMap(cellsOf);
    if (size === elements.length + cells.length) return;
    size = elements.length + cells.length;
    makeDistinct(
      drafter,
      cells.filter((cell) => atomsOf(cell, "ID").length > 0).map((cell) => [cell]),
    );
    const scopes = elements.flatMap((scope) =>
      scope.declaration.identityConstraints.map((constraint) => ({ scope, constraint })),
    );
    for (const { scope, constraint } of scopes) if (!constraint.referencedKey) settleKey(drafter, scope, constraint);
    for (const { scope, constraint } of scopes)
      if (constraint.referencedKey) settleKeyref(drafter, scope, constraint, constraint.referencedKey);
    const references = cells.filter((cell) => atomsOf(cell, "IDREF").length > 0);
    if (references.length > 0) settleReferences(drafter, root, references);
    else if (scopes.length === 0) return;
  }
}

function atomsOf({ type, text }: Cell, kind: "ID" | "IDREF"): string[] {
  const parsed = holds(type, kind) ? parseValue(type, text, sampleContext(type)) : undefined;
  return parsed?.ok ? idsIn(parsed.value).flatMap((atom) => (atom.kind === kind ? atom.name : [])) : [];
}

export function valueOfCell({ type, text }: Pick<Cell, "type" | "text">): string {
  const parsed = parseValue(type, text, sampleContext(type));
  return parsed.ok ? valueKey(parsed.value) : text;
}

const valueOfRow = (row: readonly Cell[]): string => row.map(valueOfCell).join("\0");

/** Rows that cannot change come first, so that the others give way to them. */
function makeDistinct(drafter: Drafter, rows: readonly (readonly Cell[])[]): void {
  const seen = new Set<string>();
  const fresh = new Map<Cell["type"], Iterator<string>>();
  const isFixed = (row: readonly Cell[]): boolean => row.every(({ pinned }) => pinned);
  for (const row of [...rows.filter(isFixed), ...rows.filter((row) => !isFixed(row))]) {
    for (const cell of row) {
      while (!cell.pinned && seen.has(valueOfRow(row))) {
        const next = remember(fresh, cell.type, () => drafter.textsOf(cell.type)).next();
        if (next.done) break;
        cell.text = next.value;
      }
    }
    seen.add(valueOfRow(row));
  }
}

export function targetsOf(scope: DraftElement, { selector }: IdentityConstraint): DraftElement[] {
  return [...new Set(selector.paths.flatMap((path) => select(scope, path)))];
}

function fieldOf(target: DraftElement, { paths }: IdentityXPath): Cell | undefined {
  return paths.flatMap((path) =>
    select(target, path).flatMap(({ attributes, text }) => {
      const { attribute: test } = path;
      return test
        ? [...attributes.values()].filter(({ attribute }) => attribute && passes(test, attribute))
        : (text ?? []);
    }),
  )[0];
}

/** The fields of a target, if it has them all, or can be given them where a drafter is passed. */
export function rowOf(target: DraftElement, { fields }: IdentityConstraint, drafter?: Drafter): Cell[] | undefined {
  const row = fields.map((field) => fieldOf(target, field) ?? (drafter && addField(drafter, target, field)));
  return row.every((cell) => cell !== undefined) ? row : undefined;
}

function addField(drafter: Drafter, target: DraftElement, { paths }: IdentityXPath): Cell | undefined {
  for (const path of paths) {
    const { attribute: test } = path;
    const take = (element: DraftElement): Cell | undefined => {
      if (!test) return drafter.text(element);
      const declared = [...usesOf(element.type).values()].find(({ declaration }) => passes(test, declaration.name));
      return drafter.attribute(element, declared?.declaration.name ?? { namespace: "", local: "other", ...test });
    };
    const cell = graft(drafter, target, path, () => true, take);
    if (cell) return cell;
  }
  return undefined;
}

/** A target with all its fields, of which `wants` is content. */
export function addTarget(
  drafter: Drafter,
  scope: DraftElement,
  constraint: IdentityConstraint,
  wants: (target: DraftElement) => boolean,
): DraftElement | undefined {
  for (const path of constraint.selector.paths) {
    const target = graft(
      drafter,
      scope,
      path,
      () => true,
      (element) => (wants(element) ? element : undefined),
    );
    if (target) return target;
  }
  return undefined;
}

function settleKey(drafter: Drafter, scope: DraftElement, constraint: IdentityConstraint): void {
  const hasDefault = (target: DraftElement): boolean =>
    [...usesOf(target.type).values()].some((use) => use.valueConstraint);
  const targets = targetsOf(scope, constraint);
  const rows = targets.map((target) =>
    rowOf(
      target,
      constraint,
      constraint.category === "key" || (targets.length > 1 && hasDefault(target) && !target.kept) ? drafter : undefined,
    ),
  );
  makeDistinct(
    drafter,
    rows.filter((row) => row !== undefined),
  );
}

function settleKeyref(
  drafter: Drafter,
  scope: DraftElement,
  keyref: IdentityConstraint,
  key: IdentityConstraint,
): void {
  const references = targetsOf(scope, keyref).flatMap((target) =>
    [rowOf(target, keyref)].filter((row) => row !== undefined),
  );
  if (references.length === 0) return;
  const hasKey = (element: DraftElement) =>
    element.declaration.identityConstraints.includes(key) ? element : undefined;
  const home = [...elementsIn(scope)].find(hasKey) ?? graft(drafter, scope, ANYWHERE, () => true, hasKey);
  if (!home) return;
  const known = new Set(targetsOf(home, key).map((target) => valueOfRow(rowOf(target, key) ?? [])));
  for (const reference of references) {
    if (known.has(valueOfRow(reference))) continue;
    addTarget(drafter, home, key, (target) => {
      const row = rowOf(target, key, drafter);
      return row?.every((cell, i) => agree(reference[i], cell)) ?? false;
    });
    known.add(valueOfRow(reference));
  }
}

/** Gives two cells one text, and pins it. */
export function agree(a: Cell, b: Cell): boolean {
  const takes = (cell: Cell, { text }: Cell): boolean =>
    cell.text === text || (!cell.pinned && isValid(cell.type, text, sampleContext(cell.type)));
  if (takes(a, b)) a.text = b.text;
  else if (takes(b, a)) b.text = a.text;
  else return false;
  a.pinned = b.pinned = true;
  return true;
}

function settleReferences(drafter: Drafter, root: DraftElement, references: readonly Cell[]): void {
  const ids = new Set([...elementsIn(root)].flatMap(cellsOf).flatMap((cell) => atomsOf(cell, "ID")));
  for (const reference of references) {
    for (const name of new Set(atomsOf(reference, "IDREF"))) {
      if (ids.has(name)) continue;
      const single = reference.type.itemType ? { type: reference.type.itemType, text: name, pinned: true } : reference;
      if (addIdCell(drafter, root, "ID", (cell) => agree(single, cell))) ids.add(single.text);
    }
  }
}

/** Finds or makes, anywhere in the document, an ID or IDREF of which `wants` is content. */
export function addIdCell(
  drafter: Drafter,
  root: DraftElement,
  kind: "ID" | "IDREF",
  wants: (cell: Cell) => boolean,
): Cell | undefined {
  const usesIn = (type: TypeDefinition) =>
    [...usesOf(type).values()].filter(({ declaration }) => holds(declaration.type, kind));
  const suits = (type: TypeDefinition): boolean => holds(simpleContentOf(type), kind) || usesIn(type).length > 0;
  return graft(drafter, root, ANYWHERE, suits, (element) => {
    for (const { declaration } of usesIn(element.type)) {
      const cell = drafter.attribute(element, declaration.name);
      if (cell && wants(cell)) return cell;
    }
    return element.text && holds(element.text.type, kind) && wants(element.text) ? element.text : undefined;
  });
}
