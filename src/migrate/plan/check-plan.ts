// Checks each step against both schemas, by running the whole plan on the least document that the step applies to.
import { holdsQNames, parseValue } from "../../datatypes/index.js";
import { lazy } from "../../diff/memo.js";
import { effectiveType, type ValueSlot } from "../../diff/view/slots.js";
import { type MemberTable, memberTableOf, type Pairing, rootTableOf } from "../../pairing/index.js";
import { isDerivedFrom, type Schema } from "../../schema/index.js";
import { type Diagnostic, listOf, quote, type SourceRange } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { nearest } from "../../support/suggest.js";
import { BLANK } from "../derive/suggested-steps.js";
import { type Item, label } from "../draft/draft.js";
import { holderOf } from "../draft/values.js";
import { statedType } from "../fit/find-declaration.js";
import { valueForMissing } from "../fit/implied-values.js";
import { Journal } from "../journal.js";
import { current, typeNamed } from "../steps/run.js";
import type { Selection } from "../steps/select.js";
import { everyShape, type Landing, landingOf } from "./landing.js";
import { mistakesOf, planError } from "./mistakes.js";
import { ANY, type PlanPath } from "./path.js";
import type { PlanText, Step, StepOf } from "./read-plan.js";
import { draftOf, type Route, Routes, suggestion } from "./routes.js";

/** Throws UsageError, with a diagnostic for each step that is wrong. */
export function checkPlan(steps: readonly Step[], pairing: Pairing, applyPlan: (journal: Journal) => Selection): void {
  const checker = new Checker(pairing, applyPlan);
  const problems = steps.flatMap((step) => mistakesOf(() => checker.check(step)));
  if (problems.length > 0) throw new UsageError(problems);
}

class Checker {
  private readonly routes: Routes;
  private readonly everyShape = lazy(() => everyShape(this.pairing.to));
  private readonly moved = new Set<string>();

  constructor(
    private readonly pairing: Pairing,
    private readonly applyPlan: (journal: Journal) => Selection,
  ) {
    this.routes = new Routes(pairing.from);
  }

  check(step: Step): void {
    if (step.kind === "namespace") this.checkNamespaces(step);
    if (step.kind === "nameToType" && step.type)
      this.checkTypeName(step.type.local, step.type.at, typeNamed(this.pairing.to, step.type));
    for (const to of step.kind === "move" || step.kind === "add" ? [step.to] : step.kind === "split" ? step.to : []) {
      const roots = [this.pairing.from, this.pairing.to].flatMap((schema) =>
        rootTableOf(schema).members.map(({ local }) => local),
      );
      const root = to.absolute ? to.segments[0].local : undefined;
      if (root !== undefined && !roots.includes(root))
        throw planError(
          to.at,
          `neither schema has the root <${root}>`,
          suggestion("element", root, [...new Set(roots)]),
        );
    }
    if (step.kind === "wrap") checkStart(step);
    for (const path of step.select) {
      const routes = this.routes.of(path);
      if (
        step.kind === "drop" &&
        routes.every(({ last }) => !last.parent) &&
        path.segments.at(-1)?.kind === "element"
      ) {
        throw planError(path.at, "the root cannot be dropped");
      }
      for (const group of step.kind === "typeToName" ? byType(step, path, routes) : [routes])
        this.checkSome(step, group);
    }
  }

  /** A path may select in several places; the step is right if it is right for one. */
  private checkSome(step: Step, routes: readonly Route[]): void {
    let first: readonly Diagnostic[] | undefined;
    for (const route of routes) {
      const problems = mistakesOf(() => this.checkAt(step, route));
      if (problems.length === 0) return;
      first ??= problems;
    }
    throw new UsageError(first ?? []);
  }

  private checkAt(step: Step, route: Route): void {
    const draft = draftOf(route, step.kind === "split" ? step.to.map(() => "x").join(step.separator) : "x");
    const journal = new Journal(draft, true);
    const items = [...(this.applyPlan(journal).get(step) ?? [])].map(current);
    const failure = journal.failures.get(step);
    if (failure) throw planError(targetOf(step), failure);
    const landing = landingOf(draft, this.pairing);
    this.checkNames(step, landing);
    for (const item of items) {
      const shapes = landing.shapes.get(holderOf(item));
      if (step.kind === "map") checkValues(step, item, route, landing);
      else if (step.kind === "reorder") checkOrder(step, item, shapes);
      else if (step.kind === "nameToType") this.checkSubtype(step, item, landing);
      else if (step.kind === "unwrap" && route.last.type && memberTableOf(route.last.type).variety === "empty")
        throw planError(step.at, `${label(item)} holds nothing to unwrap`);
    }
    for (const item of journal.made.get(step) ?? []) checkMade(step, item, landing);
  }

  private checkNames(step: Step, { strays }: Landing): void {
    for (const [item, around] of strays) {
      if (item.history?.namedBy !== step) continue;
      // Where the parent depends on steps that this trial did not meet, the name must at least exist.
      const shapes = around ?? this.everyShape();
      if (!around && shapes.some((shape) => shape.named(item.kind, item.local).length > 0)) continue;
      const names = new Set(
        shapes.flatMap(({ members }) => members.filter(({ kind }) => kind === item.kind).map(({ local }) => local)),
      );
      const where = !around ? "" : item.parent?.parent ? ` in ${label(item.parent)}` : " as a root";
      throw planError(
        targetOf(step),
        `the new schema has no ${label(item)}${where}`,
        suggestion(item.kind, item.local, [...names]),
      );
    }
  }

  private checkSubtype(step: StepOf<"nameToType">, item: Item, { members }: Landing): void {
    const stated = statedType(this.pairing.to, holderOf(item));
    const base = members.get(item)?.type;
    if (stated?.name && base && !isDerivedFrom(stated, base)) {
      throw planError(
        (step.type ?? step).at,
        `in the new schema, ${label(item)} cannot have the type ${quote(stated.name.local)}`,
      );
    }
  }

  private checkTypeName(local: string, at: SourceRange, found: unknown): void {
    const meant = found
      ? undefined
      : nearest(
          local,
          [...this.pairing.to.types.values()].map(({ name }) => name?.local ?? ""),
        );
    if (!found)
      throw planError(
        at,
        `the new schema has no single type named ${quote(local)}`,
        meant && `did you mean ${quote(meant)}?`,
      );
  }

  private checkNamespaces({ from, to }: StepOf<"namespace">): void {
    const known = (schema: Schema): string[] => [
      ...new Set(schema.documents.map(({ targetNamespace }) => targetNamespace)),
    ];
    const [olds, news] = [known(this.pairing.from), known(this.pairing.to)];
    const isOpenTo = (schema: Schema, namespace: string): boolean =>
      everyShape(schema).some(
        (shape) => shape.wildcardFor("element", namespace) ?? shape.wildcardFor("attribute", namespace),
      );
    const refuse = ({ value, at }: PlanText, side: string, names: readonly string[]): Error =>
      planError(
        at,
        `the ${side} schema does not define the namespace ${quote(value, 200)}`,
        `it defines ${listOf(
          names.map((name) => quote(name, 200)),
          "and",
        )}`,
      );
    if (this.moved.has(from.value)) throw planError(from.at, "an earlier step already changes this namespace");
    this.moved.add(from.value);
    // An extension's namespace is in neither schema, and passes through their wildcards.
    const isExtension = !olds.includes(from.value) && !news.includes(to.value);
    if (!olds.includes(from.value) && (!isOpenTo(this.pairing.from, from.value) || nearest(from.value, olds)))
      throw refuse(from, "old", olds);
    if (!news.includes(to.value) && !(isExtension && isOpenTo(this.pairing.to, to.value)))
      throw refuse(to, "new", news);
  }
}

function targetOf(step: Step): SourceRange {
  return "to" in step && step.kind !== "split" ? step.to.at : step.at;
}

/** The routes of each type that the step names, or of all that `xsi:type` can give. */
function byType({ names }: StepOf<"typeToName">, path: PlanPath, routes: readonly Route[]): Route[][] {
  const typed = routes.filter(({ last }) => last.type !== last.member?.type);
  if (typed.length === 0)
    throw planError(path.at, `in the old schema, no type is derived from that of ${quote(path.text)}`);
  const locals = routes.map(({ last }) => last.type?.name?.local ?? "");
  if (!names) return [typed];
  return [...names].map(([local, { at }]) => {
    const meant = nearest(local, locals);
    if (!locals.includes(local))
      throw planError(
        at,
        `in the old schema, ${quote(path.text)} cannot have the type ${quote(local)}`,
        meant && `did you mean ${quote(meant)}?`,
      );
    return routes.filter((_, i) => locals[i] === local);
  });
}

function checkStart({ startAt, select }: StepOf<"wrap">): void {
  const names = select.map(({ segments }) => segments[segments.length - 1].local);
  if (startAt && !names.includes(startAt.local) && !names.includes(ANY)) {
    throw planError(
      startAt.at,
      `this step does not select <${startAt.local}>`,
      suggestion("element", startAt.local, names),
    );
  }
}

function checkValue({ value, at }: PlanText, slot: ValueSlot | undefined, side: string): void {
  if (value === BLANK && side === "new") throw planError(at, `"${BLANK}" stands for a value that you have to give`);
  const parsed = slot && !holdsQNames(slot.type) ? parseValue(effectiveType(slot), value) : undefined;
  if (parsed && !parsed.ok)
    throw planError(at, `the ${side} schema refuses this value: ${parsed.message}`, parsed.hint);
}

function checkValues({ values, at }: StepOf<"map">, item: Item, { member, last }: Route, { members }: Landing): void {
  const before = member?.kind === "element" && last.type ? memberTableOf(last.type) : undefined;
  if (before && !before.text) throw planError(at, `in the old schema, ${label(holderOf(item))} has no simple value`);
  const after = members.get(item.kind === "text" ? item.parent : item);
  for (const [value, entry] of values) {
    checkValue({ value, at: entry.at }, member?.slot, "old");
    checkValue(entry.to, after?.slot, "new");
  }
}

function checkOrder({ order = [] }: StepOf<"reorder">, item: Item, shapes: readonly MemberTable[] | undefined): void {
  const names = shapes?.flatMap(({ members }) =>
    members.filter(({ kind }) => kind === "element").map(({ local }) => local),
  );
  for (const { local, namespace, at } of order) {
    if (names && namespace === undefined && !names.includes(local)) {
      throw planError(at, `the new schema has no <${local}> in ${label(item)}`, suggestion("element", local, names));
    }
  }
}

/** An item that the step made to hold a value. */
function checkMade(step: Step, item: Item, { members, shapes }: Landing): void {
  const holder = holderOf(item);
  const member = members.get(item.kind === "text" ? holder : item);
  const takesText =
    item.kind === "attribute" || (shapes.get(holder)?.some(({ text, variety }) => text || variety === "mixed") ?? true);
  if (!item.history?.unfilled && !takesText)
    throw planError(targetOf(step), `the new schema allows no text in ${label(holder)}`);
  if (step.kind !== "add") return;
  if (step.value) checkValue(step.value, member?.slot, "new");
  else if (item.kind === "text" || (member?.slot && !valueForMissing(member.slot, undefined))) {
    throw planError(step.at, `the new schema gives no value for ${label(item)}`, 'give the step a "value"');
  }
}
