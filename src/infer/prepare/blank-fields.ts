// Tells a field that was left blank from an element that is meant to be empty. In
// <person><first>Ada</first><middle/><last>Byron</last></person>, the <middle> can hold text, as its siblings do.
import { type ContextUsage, childContext } from "../profile/profile.js";
import type { ProfileDraft } from "./draft.js";

/** An element that comes and goes, and was empty this often, says something by being there: it is a flag. */
const LEAST_FLAGS = 10;

export function letBlankFieldsHoldText(draft: ProfileDraft): void {
  const blanks: string[] = [];
  for (const { key, usage } of draft.elements()) {
    // An empty element in prose is a mark, such as <br/>.
    if (usage.hasText) continue;
    const leaves = [...usage.children].flatMap(([name, child]) => {
      const inner = childContext(key, name);
      const own = draft.contexts.get(inner);
      return own && own.children.size === 0 && !own.open ? { inner, own, isSteady: child.count === usage.count } : [];
    });
    const bare = leaves.filter(({ own }) => isBare(own));
    const filled = leaves.filter(({ own }) => own.hasText).length;
    // The siblings must be fields for the most part, and not sections or marks.
    if (filled * 2 < usage.children.size - bare.length || filled * 2 < bare.length) continue;
    for (const { inner, own, isSteady } of bare) if (isSteady || own.count < LEAST_FLAGS) blanks.push(inner);
  }
  for (const key of blanks) draft.edit(key).hasText = true;
}

function isBare({ hasText, attributes }: ContextUsage): boolean {
  return !hasText && attributes.size === 0;
}
