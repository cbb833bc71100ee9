// From a route through the pairs and a probe at its end to a whole draft.

import { builtin, isValid } from "../../datatypes/index.js";
import { nameKey } from "../../support/qname.js";
import type { Edge, IdentityProbe, Probe, ProbeValue } from "../compare/pairs.js";
import { opposite, type Side } from "../sides.js";
import type { Child } from "../view/slots.js";
import { type Cell, DeadEnd, type DraftElement, type Drafter, keep } from "./draft.js";
import { repeat } from "./graft.js";
import { addIdCell, addTarget, agree, rowOf, settle, valueOfCell } from "./settle.js";

const NO_WAY = "no valid document was found that reaches it";

/** Throws DeadEnd. */
export function buildDraft(drafter: Drafter, from: Side, route: readonly Edge[], probe: Probe): DraftElement {
  drafter.startDocument();
  let root: DraftElement | undefined;
  let focus: DraftElement | undefined;
  const open = (children: readonly Child[]): DraftElement[] => {
    if (focus) return drafter.setChildren(focus, children);
    root = drafter.create(children[0], undefined);
    return [root];
  };
  for (const { passage, to } of route) {
    const way = passage?.(from);
    if (passage && !way) throw new DeadEnd(NO_WAY);
    if (way) focus = open(way.children)[way.at];
    if (focus && to.types)
      Object.assign(focus, { type: to.types[from], other: to.types[opposite(from)], nil: undefined });
  }
  if (focus && probe.type) Object.assign(focus, { type: probe.type, other: undefined, nil: undefined });
  if (probe.children) open(probe.children);
  if (!root) throw new DeadEnd(NO_WAY);
  focus = keep(focus ?? root);
  if (probe.nil !== undefined) focus.nil = probe.nil;
  if (probe.text) focus.text = { type: builtin("string"), text: probe.text, pinned: true };
  const cell = probe.value && setValue(drafter, focus, probe.value);
  drafter.complete(root, probe.without && { element: focus, key: nameKey(probe.without) });
  if (cell && probe.value?.id) useAsId(drafter, root, focus, cell, probe.value);
  if (probe.identity) strain(drafter, focus, probe.identity);
  settle(drafter, root);
  return root;
}

function setValue(drafter: Drafter, element: DraftElement, { attribute, text }: ProbeValue): Cell | undefined {
  if (attribute) return drafter.attribute(element, attribute, text);
  element.children = [];
  element.text = drafter.text(element, text) ?? {
    type: builtin("string"),
    text: text ?? element.declaration.valueConstraint?.lexical ?? "a",
    pinned: true,
  };
  return element.text;
}

function useAsId(drafter: Drafter, root: DraftElement, focus: DraftElement, cell: Cell, { id }: ProbeValue): void {
  if (id === "dangling" && isValid(cell.type, "nowhere")) cell.text = "nowhere";
  cell.pinned = true;
  if (id === "dangling" || (id === "twice" && repeat(drafter, focus))) return;
  const partner = addIdCell(
    drafter,
    root,
    id === "twice" ? "ID" : "IDREF",
    (other) => other !== cell && agree(other, cell),
  );
  if (!partner) throw new DeadEnd("");
}

/** Other ways to write a text, which some types take for the same value. */
const RESPELLINGS: readonly ((text: string) => readonly [string, string])[] = [
  (text) => [text, `0${text}`],
  () => ["1", "01"],
  () => ["1", "true"],
  () => ["a b", "a  b"],
  (text) => [text, ` ${text}`],
];

function strain(drafter: Drafter, scope: DraftElement, { constraint, targets }: IdentityProbe): void {
  const isBare = targets === "bare" || targets === "two-bare";
  const target = addTarget(
    drafter,
    scope,
    constraint,
    (each) => isBare || rowOf(each, constraint, drafter) !== undefined,
  );
  if (!target) throw new DeadEnd("");
  if (targets === "bare") return;
  const row = rowOf(target, constraint) ?? [];
  if (targets === "one") {
    // A reference must not meet a key by chance.
    for (const cell of constraint.category === "keyref" ? row : []) {
      const [first, , , , last = first] = drafter.textsOf(cell.type);
      cell.text = last;
    }
    return;
  }
  for (const cell of row) cell.pinned = true;
  const copy = repeat(drafter, target, scope);
  const second =
    copy ??
    addTarget(
      drafter,
      scope,
      constraint,
      (each) =>
        each !== target &&
        (isBare || (rowOf(each, constraint, drafter)?.every((cell, i) => agree(cell, row[i])) ?? false)),
    );
  if (!second) throw new DeadEnd("");
  if (targets !== "respelled") return;
  for (const [i, cell] of (rowOf(second, constraint) ?? []).entries()) {
    const areEqual = (type: Cell["type"], [a, b]: readonly string[]) =>
      valueOfCell({ type, text: a }) === valueOfCell({ type, text: b });
    const fits = (texts: readonly string[]): boolean =>
      texts.every((text) => isValid(cell.type, text)) &&
      !areEqual(cell.type, texts) &&
      areEqual(cell.other ?? cell.type, texts);
    const spellings = RESPELLINGS.map((respell) => respell(cell.text)).find(fits);
    if (spellings) [row[i].text, cell.text] = spellings;
  }
}
