import { type MemberTable, type Pairing, stepName, type TypeMember } from "../../pairing/index.js";
import { quote } from "../../support/diagnostic.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import { answersForGone, BLANK } from "../derive/suggested-steps.js";
import { attributeOf, type DraftElement, label, type NamedItem } from "../draft/draft.js";
import { remove, rename } from "../draft/structure.js";
import { isBlank, textOf } from "../draft/values.js";
import type { Journal } from "../journal.js";
import { convert } from "../steps/move.js";
import { matchOf, memberFor } from "./find-declaration.js";
import { swallowed } from "./problems.js";

/** What a wildcard takes, and what has no place. */
type Home = TypeMember | "lax" | "skip" | "none";

/** Finds the item's place, renaming or converting it where the schemas leave one way. */
export function placeItem(
  journal: Journal,
  pairing: Pairing,
  item: NamedItem,
  shape: MemberTable,
  observing: boolean,
): Home {
  const member = memberFor(shape, item);
  if (member) {
    if (member.namespace !== item.namespace) rename(item, member);
    return member;
  }
  const known = matchOf(pairing, item, shape);
  const steps = () => {
    const path = journal.selectorOf(item);
    if (!known) return [{ drop: path }];
    const { pair, member, match } = known;
    return !match.to ? answersForGone(pairing, pair, member, path) : [{ move: path, to: stepName(match.to) }];
  };
  if (known?.match.to && !observing) return follow(journal, item, known.match.to);

  const wildcard = shape.wildcardFor(item.kind, item.namespace);
  const globals = item.kind === "element" ? pairing.to.elements : pairing.to.attributes;
  const isDeclared = wildcard && globals.has(nameKey(item));
  if (wildcard && (wildcard.processContents !== "strict" || isDeclared || hasType(item))) {
    if (known && !isDeclared) journal.warn(item, swallowed(item, steps));
    return wildcard.processContents === "skip" ? "skip" : "lax";
  }
  const parent = item.parent as DraftElement;
  if (item.kind === "element" && parent.parent && isEmptied(item)) {
    remove(journal.draft, item, item.layout?.tail);
    journal.change(`remove the emptied ${label(item)}`);
  } else if (parent.parent) {
    const message = `the new schema has no place for ${label(item)} in ${label(parent)}`;
    journal.lose(item, { code: "migrate-no-place", message, steps, rule: shape.type.source });
  } else {
    const others = () => [...steps().slice(0, -1), { rename: journal.selectorOf(item), to: BLANK }];
    journal.refuse(item, {
      code: "migrate-no-place",
      message: `the new schema has no root element ${label(item)}`,
      steps: others,
    });
  }
  return "none";
}

function follow(journal: Journal, item: NamedItem, to: TypeMember): Home {
  if (item.local !== to.local || item.kind !== to.kind) {
    journal.change(
      item.kind === to.kind ? `rename ${label(item)} to ${label(to)}` : `turn ${label(item)} into ${label(to)}`,
    );
  } else
    journal.change(
      `put ${label(item)} in ${to.namespace === "" ? "no namespace" : `the namespace ${quote(to.namespace, 200)}`}`,
    );
  if (item.kind === to.kind) {
    rename(item, to);
    return to;
  }
  convert(journal, item, to, item.parent as DraftElement, () => undefined);
  return "none";
}

function hasType(item: NamedItem): boolean {
  return item.kind === "element" && attributeOf(item, XSI_NAMESPACE, "type") !== undefined;
}

/** Whether steps have taken out all that it held. */
function isEmptied(element: DraftElement): boolean {
  const { source, first, attributes } = element;
  const held =
    source &&
    (source.attributes.length > 0 ||
      source.children.some((node) => node.kind === "element" || (node.kind === "text" && !node.blank)));
  return held === true && !first && attributes.length === 0 && isBlank(textOf(element));
}
