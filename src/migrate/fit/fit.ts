// Fits a document to the new schema, after the plan's steps have run on it. This is the entry point of the folder.
//
// The walk goes from the root down, and changes only what the new schema would refuse or leave to a wildcard:
//
//   adapt-name.ts    renames an element or attribute as src/pairing says, or reports that it has no place
//   values.ts        corrects a fixed value, as far as value-changes.ts allows; computed-values.ts spells the rest
//   alternatives.ts  chooses the type of an element that has type alternatives
//   defaults.ts      writes out a default that changed
//   children.ts      puts the children in order (order.ts, find-order.ts, repetitions.ts), and adds the required ones
//   language.ts      refuses a move that has changed the language of a text
import type { ContentState } from "../../content/index.js";
import { type MemberTable, memberTableOf, type Pairing, rootTableOf, type TypeMember } from "../../pairing/index.js";
import { ANY_TYPE, isErrorType, type LeafTerm, type TypeDefinition } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import { detachAttribute, isBlank, isTextual, keepPieces, piecesOf, textOf } from "../../xml/edit/index.js";
import { findAttribute } from "../../xml/tree.js";
import { mapTypeStep, stepsForText } from "../derive/suggested-steps.js";
import { isNil, label, type MigratingElement, type MigratingItem, type NamedItem } from "../document/index.js";
import type { Journal } from "../journal.js";
import { createItem, reportLeftovers } from "../steps/move.js";
import { adaptName } from "./adapt-name.js";
import { alternativeFor } from "./alternatives.js";
import { arrangeChildren } from "./children.js";
import { spreadComputed } from "./computed-values.js";
import { implyChangedDefaults, keepDefault, settleImplied } from "./defaults.js";
import { pairAt, statedType } from "./find-declaration.js";
import { checkLanguages } from "./language.js";
import { type PlacedChild, stepWith } from "./order.js";
import { mixesRepetitions, oldRepetitions } from "./repetitions.js";
import { changeOnlyValue, fillValue, fitValue } from "./values.js";

export interface FitContext {
  readonly journal: Journal;
  readonly pairing: Pairing;
  readonly limits: Limits;
  /**
   * Whether to check every value. Otherwise most are left to the validation of the result, which is faster but suggests
   * no step.
   */
  readonly thorough: boolean;
  /** Whether to make no rename and only warn of what a wildcard takes, for a document that is to stay as it is. */
  readonly observing: boolean;
  /** Whether what the document leaves out takes the defaults of the new schema. */
  readonly newDefaults: boolean;
}

export function fit(context: FitContext): void {
  new Fitter(context).run();
  reportLeftovers(context.journal, context.newDefaults);
  checkLanguages(context.journal);
}

class Fitter {
  /** The elements whose attributes and children have yet to be fitted. A stack takes the place of recursion. */
  private readonly pending: { readonly element: MigratingElement; readonly table: MemberTable }[] = [];

  constructor(private readonly context: FitContext) {}

  run(): void {
    const { journal, pairing } = this.context;
    const { top, root: oldRoot } = journal.document;
    const root = top.first;
    if (!root || root.next || !isBlank(textOf(top))) {
      journal.refuse(top, {
        code: "migrate-step",
        message: `the plan's steps leave no single root in the place of <${oldRoot.sourceName.local}>`,
      });
      return;
    }
    const found = adaptName(this.context, root, rootTableOf(pairing.to));
    if (typeof found === "object") this.enter(root, found);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const siblings = this.pending.length;
      this.fitElement(next.element, next.table);
      reverseFrom(this.pending, siblings);
    }
  }

  /**
   * Finds an element's new type and fits its value, which may drop the element. Its attributes and children are queued.
   */
  private enter(element: MigratingElement, member: TypeMember | undefined): void {
    const { journal, pairing } = this.context;
    const stated = element.attributes.length > 0 ? statedType(pairing.to, element) : undefined;
    if (stated === null) {
      const { value } = findAttribute(element, "type", XSI_NAMESPACE) ?? { value: "" };
      const renamed = () => element.oldType && pairing.types().get(element.oldType)?.to.name?.local;
      const steps = () => [mapTypeStep(journal.selectorOf(element), value.replace(/.*:/, ""), renamed())];
      journal.refuse(element, { code: "migrate-type", message: `the new schema has no type ${quote(value)}`, steps });
      return;
    }
    const chosen =
      stated ?? (member?.declaration?.typeTable && alternativeFor(this.context, element, member.declaration.typeTable));
    const type: TypeDefinition = chosen ?? member?.type ?? ANY_TYPE;
    if (isErrorType(type)) {
      const message = `the new schema allows no ${label(element)} with these attributes: its type would be xs:error`;
      const advice = 'correct the document, or add a "map" or "drop" step to the plan';
      journal.refuse(element, { code: "migrate-type", message, advice, rule: member?.source });
      return;
    }
    const table = memberTableOf(type);
    element.newType = type;
    const nil = element.attributes.length > 0 ? findAttribute(element, "nil", XSI_NAMESPACE) : undefined;
    if (member && nil && !member.declaration?.nillable) {
      if (isNil(element)) {
        const problem = { code: "migrate-value", message: `the new schema does not allow ${label(element)} to be nil` };
        const steps = () => [{ drop: `${journal.selectorOf(element)}[@xsi:nil='${nil.value}']` }];
        if (member.min === 0 && element.parent?.parent) journal.lose(element, { ...problem, steps });
        else journal.refuse(element, { ...problem, advice: "give it a value in the document" });
        return;
      }
      detachAttribute(nil);
      journal.change("remove xsi:nil=false");
    }
    if (member && element.history?.unfilled && (table.text || table.variety === "mixed"))
      fillValue(this.context, element, member);
    else if (member && table.text && !element.first && !(nil && isNil(element))) {
      const slot = chosen ? { type: table.text, constraint: member.slot?.constraint } : member.slot;
      const keepsDefault = element.oldDeclaration?.valueConstraint && !this.context.newDefaults;
      const oldFixed = slot && keepsDefault ? keepDefault(this.context, element, slot) : undefined;
      if (slot && oldFixed !== undefined) changeOnlyValue(this.context, element, oldFixed, slot);
      else if (slot) fitValue(this.context, element, slot, member);
      if (element.history?.implied && !element.history.gone) settleImplied(this.context, element, member);
    }
    const hasDefaults = element.oldType && memberTableOf(element.oldType).defaultedAttributes.length > 0;
    const pair = hasDefaults && !this.context.newDefaults ? pairAt(pairing, element, table) : undefined;
    if (pair) implyChangedDefaults(this.context, element, pair);
    const isPlainLeaf =
      table.text && !element.first && element.attributes.length + table.requiredAttributes.length === 0;
    if (!isPlainLeaf && !element.history?.gone) this.pending.push({ element, table });
  }

  private fitElement(element: MigratingElement, table: MemberTable): void {
    const { journal } = this.context;
    const attributes = element.attributes;
    for (const attribute of attributes) if (attribute.namespace !== XSI_NAMESPACE) this.fitAttribute(attribute, table);
    if (element.history?.gone) return;
    if (!element.unread && (attributes.length === 0 || !isNil(element))) this.fitContent(element, table);
    if (element.attributes !== attributes || element.dirty) this.checkAttributes(element, table, attributes);
    for (const member of table.requiredAttributes) {
      if (findAttribute(element, member.local, member.namespace)) continue;
      fillValue(this.context, createItem(journal, undefined, member, { parent: element }) as NamedItem, member);
      journal.change(`add ${label(member)}`);
    }
  }

  private fitAttribute(attribute: NamedItem, table: MemberTable): void {
    const found = adaptName(this.context, attribute, table);
    if (typeof found !== "object" || !found.slot) return;
    if (attribute.history?.unfilled) fillValue(this.context, attribute, found);
    else fitValue(this.context, attribute, found.slot, found);
    if (attribute.history?.implied && !attribute.history.gone) settleImplied(this.context, attribute, found);
  }

  /** Fits the attributes that were just made from children, and reports two that now have the same name. */
  private checkAttributes(element: MigratingElement, table: MemberTable, fitted: MigratingElement["attributes"]): void {
    const seen = new Set<string>();
    for (const attribute of element.attributes) {
      if (attribute.history?.cameFrom && !fitted.includes(attribute)) this.fitAttribute(attribute, table);
      const key = nameKey(attribute);
      if (seen.has(key)) {
        const message = `${label(element)} would have more than one ${label(attribute)}`;
        this.context.journal.lose(attribute, { code: "migrate-conflict", message });
      }
      seen.add(key);
    }
  }

  /**
   * Adapts each child while running the new content model, and rearranges the children only if the model refuses them.
   */
  private fitContent(element: MigratingElement, table: MemberTable): void {
    const { journal, pairing } = this.context;
    const children: PlacedChild[] = [];
    let state: ContentState<LeafTerm> | undefined = table.automaton().start;
    for (let child = element.first, next = child?.next; child; child = next, next = child?.next) {
      const found = adaptName(this.context, child, table);
      if (found === "none") continue;
      const member = typeof found === "object" ? found : undefined;
      if (child.history?.computed) {
        spreadComputed(child, member);
        next = child.next;
      }
      if (found !== "skip") this.enter(child, member ?? rootTableOf(pairing.to).find("element", child));
      if (child.history?.gone) continue;
      const entry = {
        element: child,
        member: child.foreign && table.wildcardFor("element", child) ? undefined : member,
      };
      children.push(entry);
      state &&= stepWith(table, state, child, entry.member);
    }
    const hasMovedChildren = element.dirty && children.some((child) => child.element.sourceParent !== element);
    if (state?.missing !== 0 || (hasMovedChildren && mixesRepetitions(oldRepetitions(element, children), children))) {
      for (const made of arrangeChildren(journal, element, table, children)) this.enter(made.element, made.member);
    }
    this.fitText(element, table);
  }

  /** Deals with text that the new kind of content does not allow. */
  private fitText(element: MigratingElement, table: MemberTable): void {
    const { journal, pairing } = this.context;
    const old = element.oldType && memberTableOf(element.oldType);
    if (table.variety === "mixed" || (old?.variety === table.variety && !element.layout)) return;
    if (table.variety === "element-only" && !isTextual(element)) return;
    const text = textOf(element);
    if (!table.text && !isBlank(text)) {
      const pair = pairAt(pairing, element, table);
      const path = (): string => journal.selectorOf(element);
      const steps = () => (pair ? stepsForText(pair, path()) : [{ drop: `${path()}/text()` }]);
      const item: MigratingItem = { kind: "text", parent: element };
      journal.lose(item, {
        code: "migrate-no-place",
        message: `the new schema allows no text in ${label(element)}`,
        steps,
        rule: table.type.source,
      });
    } else if (table.variety !== "element-only" && !element.first) {
      // In simple or empty content, white space that was only indentation would count as text.
      const kept = table.text ? (["note", "text"] as const) : (["note"] as const);
      if (piecesOf(element).some(({ kind }) => !kept.some((each) => each === kind))) keepPieces(element, ...kept);
    }
  }
}

/** Reverses the top of a stack, so that siblings come off it in document order. */
function reverseFrom(stack: unknown[], start: number): void {
  for (let i = start, j = stack.length - 1; i < j; i++, j--) {
    const held = stack[i];
    stack[i] = stack[j];
    stack[j] = held;
  }
}
