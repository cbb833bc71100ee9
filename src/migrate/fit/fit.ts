// Walks a draft with the new schema, and makes the changes that follow from the two schemas, only where they are needed.
import type { ContentState } from "../../content/index.js";
import { type MemberTable, memberTableOf, type Pairing, rootTableOf, type TypeMember } from "../../pairing/index.js";
import { ANY_TYPE, type LeafTerm, type TypeDefinition } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import { answersForText, BLANK } from "../derive/suggested-steps.js";
import { attributeOf, type DraftElement, type Item, label, type NamedItem } from "../draft/draft.js";
import { isTextual, layOut } from "../draft/layout.js";
import { detachAttribute } from "../draft/structure.js";
import { isBlank, isNil, keepPieces, piecesOf, textOf } from "../draft/values.js";
import type { Journal } from "../journal.js";
import { put, settleDissolved } from "../steps/move.js";
import { arrangeChildren } from "./children.js";
import { pairAt, statedType } from "./find-declaration.js";
import { type Child, stepWith } from "./order.js";
import { placeItem } from "./place.js";
import { mixesRounds, oldRounds } from "./rounds.js";
import { fillValue, fitValue, hasOneValue, keepDefault } from "./values.js";

export interface FitOptions {
  /** Checks every value. Otherwise most are left to the validation of the result, which is faster but cannot advise. */
  readonly thorough: boolean;
  /** Only warns of what a wildcard takes, for a document that is to stay as it is. */
  readonly observing: boolean;
}

export function fit(journal: Journal, pairing: Pairing, options: FitOptions): void {
  new Fitter(journal, pairing, options).run();
  settleDissolved(journal);
}

class Fitter {
  private readonly pending: { readonly element: DraftElement; readonly shape: MemberTable }[] = [];

  constructor(
    private readonly journal: Journal,
    private readonly pairing: Pairing,
    private readonly options: FitOptions,
  ) {}

  run(): void {
    const { top, document } = this.journal.draft;
    const root = top.first;
    if (!root || root.next || !isBlank(textOf(top))) {
      this.journal.refuse(top, {
        code: "migrate-step",
        message: `the plan's steps leave no single root in the place of <${document.root.local}>`,
      });
      return;
    }
    const home = placeItem(this.journal, this.pairing, root, rootTableOf(this.pairing.to), this.options.observing);
    if (typeof home === "object") this.enter(root, home);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const siblings = this.pending.length;
      this.fitElement(next.element, next.shape);
      reverseFrom(this.pending, siblings);
    }
  }

  /** Settles an element's type and value, which may drop it, and leaves what it holds for later. */
  private enter(element: DraftElement, member: TypeMember | undefined): void {
    const { journal, pairing } = this;
    const stated = element.attributes.length > 0 ? statedType(pairing.to, element) : undefined;
    if (stated === null) {
      const { value } = attributeOf(element, XSI_NAMESPACE, "type") ?? { value: "" };
      const steps = () => [
        { map: `${journal.selectorOf(element)}/@xsi:type`, values: { [value.replace(/.*:/, "")]: BLANK } },
      ];
      journal.refuse(element, { code: "migrate-type", message: `the new schema has no type ${quote(value)}`, steps });
      return;
    }
    const type: TypeDefinition = stated ?? member?.type ?? ANY_TYPE;
    const shape = memberTableOf(type);
    const nil = element.attributes.length > 0 ? attributeOf(element, XSI_NAMESPACE, "nil") : undefined;
    if (member && nil && !member.declaration?.nillable) {
      if (isNil(element)) {
        const message = `the new schema does not allow ${label(element)} to be nil`;
        const problem = {
          code: "migrate-value",
          message,
          steps: () => [{ drop: `${journal.selectorOf(element)}[@xsi:nil='${nil.value}']` }],
        };
        if (member.min === 0 && element.parent?.parent) journal.lose(element, problem);
        else journal.refuse(element, { code: problem.code, message, advice: "give it a value in the document" });
        return;
      }
      detachAttribute(nil);
      journal.change("remove xsi:nil=false");
    }
    if (member && element.history?.unfilled && (shape.text || shape.variety === "mixed")) this.fill(element, member);
    else if (member && shape.text && !element.first && !(nil && isNil(element))) {
      const slot = stated ? { type: shape.text, constraint: member.slot?.constraint } : member.slot;
      if (slot && element.oldDeclaration?.valueConstraint) keepDefault(journal, element, slot);
      if (slot && (this.options.thorough || hasOneValue(slot))) fitValue(journal, element, slot, member);
    }
    const isPlainLeaf =
      shape.text && !element.first && element.attributes.length + shape.requiredAttributes.length === 0;
    if (!isPlainLeaf && !element.history?.gone) this.pending.push({ element, shape });
  }

  private fitElement(element: DraftElement, shape: MemberTable): void {
    const attributes = element.attributes;
    for (const attribute of attributes) if (attribute.namespace !== XSI_NAMESPACE) this.fitAttribute(attribute, shape);
    if (!element.unread && (attributes.length === 0 || !isNil(element))) this.fitContent(element, shape);
    if (element.attributes !== attributes || element.dirty) this.checkAttributes(element, shape, attributes);
    for (const member of shape.requiredAttributes) {
      if (attributeOf(element, member.namespace, member.local)) continue;
      this.fill(put(this.journal, undefined, member, { parent: element }) as NamedItem, member);
      this.journal.change(`add ${label(member)}`);
    }
  }

  private fitAttribute(attribute: NamedItem, shape: MemberTable): void {
    const home = placeItem(this.journal, this.pairing, attribute, shape, this.options.observing);
    if (typeof home !== "object" || !home.slot) return;
    if (attribute.history?.unfilled) this.fill(attribute, home);
    else if (this.options.thorough || hasOneValue(home.slot)) fitValue(this.journal, attribute, home.slot, home);
  }

  /** Those that were children a moment ago have yet to be fitted, and two may have come to share a name. */
  private checkAttributes(element: DraftElement, shape: MemberTable, fitted: DraftElement["attributes"]): void {
    const seen = new Set<string>();
    for (const attribute of element.attributes) {
      if (attribute.history?.cameFrom && !fitted.includes(attribute)) this.fitAttribute(attribute, shape);
      const key = nameKey(attribute);
      if (seen.has(key)) {
        const steps = () => [{ drop: this.journal.selectorOf(attribute) }];
        this.journal.lose(attribute, {
          code: "migrate-conflict",
          message: `${label(element)} would have more than one ${label(attribute)}`,
          steps,
        });
      }
      seen.add(key);
    }
  }

  private fitContent(element: DraftElement, shape: MemberTable): void {
    const children: Child[] = [];
    let state: ContentState<LeafTerm> | undefined = shape.automaton().start;
    for (let child = element.first, next = child?.next; child; child = next, next = child?.next) {
      const home = placeItem(this.journal, this.pairing, child, shape, this.options.observing);
      if (home === "none") continue;
      const member = typeof home === "object" ? home : undefined;
      if (home !== "skip") this.enter(child, member ?? rootTableOf(this.pairing.to).find("element", child));
      if (child.history?.gone) continue;
      const entry = {
        element: child,
        member: child.foreign && shape.wildcardFor("element", child.namespace) ? undefined : member,
      };
      children.push(entry);
      state &&= stepWith(shape, state, child, entry.member);
    }
    const hasArrivals = element.dirty && children.some((child) => child.element.source?.parent !== element.source);
    if (state?.missing !== 0 || (hasArrivals && mixesRounds(oldRounds(element, children), children))) {
      for (const made of arrangeChildren(this.journal, element, shape, children)) this.enter(made.element, made.member);
    }
    this.fitText(element, shape);
  }

  private fitText(element: DraftElement, shape: MemberTable): void {
    const { journal } = this;
    const old = element.oldType && memberTableOf(element.oldType);
    if (shape.variety === "mixed" || (old?.variety === shape.variety && !element.layout)) return;
    if (shape.variety === "element-only" && !isTextual(element)) return;
    const text = textOf(element);
    if (!shape.text && !isBlank(text)) {
      const pair = pairAt(this.pairing, element, shape);
      const path = (): string => journal.selectorOf(element);
      const steps = () => (pair ? answersForText(pair, path()) : [{ drop: `${path()}/text()` }]);
      const item: Item = { kind: "text", parent: element };
      journal.lose(item, {
        code: "migrate-no-place",
        message: `the new schema allows no text in ${label(element)}`,
        steps,
        rule: shape.type.source,
      });
    } else if (shape.variety !== "element-only" && !element.first) {
      // Here, what was layout would count as a value.
      layOut(element, journal.draft.document);
      const kept = shape.text ? (["note", "text"] as const) : (["note"] as const);
      if (piecesOf(element).some(({ kind }) => !kept.some((each) => each === kind))) keepPieces(element, ...kept);
    }
  }

  private fill(item: NamedItem, member: TypeMember): void {
    const { parent } = item;
    const origin = parent && pairAt(this.pairing, parent, member.owner)?.origins.get(member);
    fillValue(this.journal, this.pairing, item, member, origin);
  }
}

/** So that a stack gives siblings in document order. */
function reverseFrom(stack: unknown[], start: number): void {
  for (let i = start, j = stack.length - 1; i < j; i++, j--) {
    const held = stack[i];
    stack[i] = stack[j];
    stack[j] = held;
  }
}
