// Points each IDREF at an ID that suits its name: `authorRef` at an <author>, the `id` of a <part> at a <score-part>.
// What is left, such as a reference in a document without IDs, is repaired by src/instances.
import { type BuiltElement, type BuiltValue, elementsIn } from "../instances/index.js";
import { wordsOfName } from "../pairing/names.js";
import { append, remember } from "../support/memo.js";
import { accepts } from "./values/enumerations.js";

export function linkIds(root: BuiltElement): void {
  /** By the name of the element that has the ID. */
  const ids = new Map<string, BuiltValue[]>();
  const references: { readonly name: string; readonly value: BuiltValue }[] = [];
  for (const { local, attributeValues, text, parent } of elementsIn(root)) {
    const values = [...attributeValues.values()].map((value) => ({ owner: local, own: value.local, value }));
    for (const { owner, own, value } of [
      ...values,
      ...(text ? [{ owner: parent?.local ?? local, own: local, value: text }] : []),
    ]) {
      const { builtin } = value.type.itemType ?? value.type;
      if (builtin === "ID" && !value.type.itemType) append(ids, owner, value);
      if (builtin === "IDREF" && !value.pinned) references.push({ name: `${owner} ${own} ${own}`, value });
    }
  }
  if (ids.size === 0) return;
  const targets = new Map<string, { readonly ids: readonly BuiltValue[]; next: number }>();
  for (const { name, value } of references) {
    const target = remember(targets, name, () => ({ ids: ids.get(likeliest(name, [...ids.keys()])) ?? [], next: 0 }));
    const id = target.ids[target.next++ % target.ids.length];
    if (!accepts(value.type, id.value)) continue;
    value.value = id.value;
  }
}

/** The element name that has most of a reference's words, and fewest others. */
function likeliest(reference: string, elements: readonly string[]): string {
  const words = wordsOfName(reference);
  const score = (element: string): number => {
    const own = wordsOfName(element);
    return words.filter((word) => own.includes(word)).length - own.length / 100;
  };
  return elements.reduce((best, each) => (score(each) > score(best) ? each : best));
}
