// The profile as it is prepared for learning. The steps of prepare/ change this draft, and never the profile that is saved.
import { remember } from "../../support/memo.js";
import { sortedEntries } from "../collections.js";
import { localOf } from "../learn/names.js";
import { mergeUsage } from "../profile/merge.js";
import { type ContextUsage, contextsOfChild, DOCUMENT, emptyUsage, type Profile } from "../profile/profile.js";

export class ProfileDraft implements Profile {
  readonly contexts: Map<string, ContextUsage>;
  readonly prefixes: Map<string, string>;
  /** For each context, the shortest path that leads to it, such as /order/item. Those nearest to the roots are first. */
  readonly paths = new Map([[DOCUMENT, ""]]);
  private readonly copies = new Map<string, ContextUsage>();

  constructor({ contexts, prefixes }: Profile) {
    this.contexts = new Map(contexts);
    this.prefixes = prefixes;
    for (const [key, path] of this.paths) {
      for (const [name, child] of sortedEntries(this.usage(key).children)) {
        for (const inner of contextsOfChild(key, name, child)) {
          if (!this.paths.has(inner)) this.paths.set(inner, `${path}/${localOf(name)}`);
        }
      }
    }
  }

  usage(key: string): ContextUsage {
    return this.contexts.get(key) as ContextUsage;
  }

  /** The contexts of elements that the draft still has, with those nearest to the roots first. */
  *elements(): Generator<{ key: string; path: string; usage: ContextUsage }> {
    for (const [key, path] of this.paths) {
      if (key !== DOCUMENT && this.contexts.has(key)) yield { key, path, usage: this.usage(key) };
    }
  }

  /** A context that may be changed. It is copied the first time. */
  edit(key: string): ContextUsage {
    return remember(this.copies, key, () => {
      const copy = emptyUsage();
      mergeUsage(copy, this.usage(key));
      this.contexts.set(key, copy);
      return copy;
    });
  }
}
