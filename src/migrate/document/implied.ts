// Attributes that an element leaves out, and that the old schema gives a value.
import { memberTableOf, type TypeMember } from "../../pairing/index.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import { attachAttribute } from "../../xml/edit/index.js";
import { NOTHING } from "../../xml/tree.js";
import { newAttribute } from "../../xml/tree-nodes.js";
import { tokensOf } from "./annotate.js";
import { remove } from "./edits.js";
import { historyOf, type MigratingAttribute, type MigratingElement, type MigratingItem } from "./items.js";
import { takeValue } from "./values.js";

/** The old attributes with a default that the input leaves out, and that are not yet in the tree. */
export function omittedDefaults(element: MigratingElement): readonly TypeMember[] {
  const members = element.oldType ? memberTableOf(element.oldType).defaultedAttributes : NOTHING;
  return members.length === 0 ? members : members.filter((member) => isOmitted(element, member));
}

function isOmitted({ sourceAttributes, history }: MigratingElement, member: TypeMember): boolean {
  const { local, namespace } = member;
  const isStated = sourceAttributes.some(
    ({ sourceName }) => sourceName.local === local && sourceName.namespace === namespace,
  );
  return !isStated && !history?.impliedAttributes?.has(member);
}

/** Puts an omitted attribute into the tree, as if the input had stated its default. Does nothing a second time. */
export function implyAttribute(element: MigratingElement, member: TypeMember): MigratingAttribute | undefined {
  const attribute = isOmitted(element, member) ? defaultAttribute(element, member) : undefined;
  if (!attribute) return undefined;
  attachAttribute(attribute, element);
  const history = historyOf(element);
  history.impliedAttributes = new Map(history.impliedAttributes).set(member, attribute);
  return attribute;
}

/** The attribute that a member's default gives an element. It is not put into the tree. */
export function defaultAttribute(element: MigratingElement, member: TypeMember): MigratingAttribute | undefined {
  const { slot, namespace, local } = member;
  if (!slot?.constraint) return undefined;
  const { lexical, context } = slot.constraint;
  const prefix = namespace === XML_NAMESPACE ? "xml" : "";
  const made = newAttribute({ namespace, local }, prefix, prefix ? `${prefix}:${local}` : local, element, element);
  return Object.assign(made, {
    parent: element,
    sourceParent: element,
    value: lexical,
    tokens: tokensOf(slot.type, lexical, context),
    history: { implied: true },
  });
}

/** Takes out an implied item, and the elements that a step made only to hold it. */
export function withdraw(item: MigratingItem): void {
  takeValue(item, item.kind);
  const isSpare = ({ history, attributes, first }: MigratingElement): boolean =>
    history?.holdsOnlyImplied === true && attributes.length === 0 && !first;
  for (let at = item.parent; at && isSpare(at); at = at.parent) remove(at);
}
