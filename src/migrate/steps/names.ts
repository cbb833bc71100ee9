// The steps that give an item another name: `rename`, and the two that trade a name for an `xsi:type`.
import type { Schema } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { append, memoized } from "../../support/memo.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import { detachAttribute } from "../../xml/edit/index.js";
import { writtenName } from "../../xml/tags.js";
import { findAttribute } from "../../xml/tree.js";
import {
  addAttribute,
  historyOf,
  label,
  type MigratingElement,
  type MigratingItem,
  type NewName,
  rename,
  setValue,
} from "../document/index.js";
import type { Journal } from "../journal.js";
import type { ParsedStep, StepOf } from "../plan/parsed-step.js";

export function giveName(journal: Journal, item: MigratingItem, name: NewName, step: ParsedStep): void {
  if (item.kind === "text") return;
  const before = label(item);
  rename(item, name);
  historyOf(item).namedBy = step;
  if (before === label(item)) return;
  const change = `rename ${before} to ${label(item)}`;
  journal.change(change, item);
  historyOf(item).renaming = { change, guess: step.isGuess ? change : undefined };
}

export function typeToName(journal: Journal, item: MigratingElement, step: StepOf<"typeToName">): void {
  const attribute = findAttribute(item, "type", XSI_NAMESPACE);
  const [type] = attribute?.tokens ?? [];
  if (!attribute || typeof type !== "object") return;
  const name = step.names ? step.names.get(type.local)?.to : { local: type.local };
  if (!name) return;
  detachAttribute(attribute);
  giveName(journal, item, name, step);
}

export function nameToType(journal: Journal, item: MigratingElement, step: StepOf<"nameToType">, schema: Schema): void {
  const wanted = step.type ?? { local: item.local };
  const type = typeNamed(schema, wanted);
  if (!type) {
    journal.fail(step, item, `the new schema has no single type named ${quote(wanted.local)}`);
    return;
  }
  const name = { ...type, prefix: item.prefix };
  // An `xsi:type` that the element already has is the more exact one.
  if (!findAttribute(item, "type", XSI_NAMESPACE)) {
    const attribute = addAttribute({ namespace: XSI_NAMESPACE, local: "type", prefix: "xsi" }, item);
    setValue(attribute, { value: writtenName(name), tokens: [name] });
  }
  giveName(journal, item, step.to, step);
}

const typeNamesOf = memoized((schema: Schema) => {
  const byLocal = new Map<string, QName[]>();
  for (const { name } of schema.types.values()) if (name) append(byLocal, name.local, name);
  return byLocal;
});

/** The schema's only type that has a name from a plan. Undefined if there is none, or several. */
export function typeNamed(schema: Schema, { local, namespace }: NewName): QName | undefined {
  const names = typeNamesOf(schema);
  const found = names.get(local)?.filter((name) => namespace === undefined || name.namespace === namespace);
  return found?.length === 1 ? found[0] : undefined;
}
