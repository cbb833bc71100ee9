// Keeps a document clear of the keyrefs that libxml2 takes for ambiguous.
//
// A keyref also sees the keys of the elements below its own. Where two of those have one value, the spec lets the
// keyref's own element win (Part 1 §3.11.5), but libxml2 refuses the reference. It does so even where the two are one
// target, which both a scope and a scope nested in it select.
import {
  type BuiltElement,
  type ElementBuilder,
  elementsIn,
  isInNestedScope,
  keySequenceOf,
  makeDistinct,
  sequenceKey,
  targetsOf,
} from "../instances/index.js";
import type { IdentityConstraint } from "../schema/index.js";
import { append } from "../support/memo.js";
import type { SampleBuilder } from "./builder.js";
import { ancestorsOf } from "./choices/choices.js";
import { removeElement } from "./edits.js";

/** Makes the values of a key differ throughout the document, and not only within each of its scopes. */
export function separateKeys(builder: ElementBuilder, root: BuiltElement): void {
  const owners = new Map<IdentityConstraint, BuiltElement[]>();
  for (const element of elementsIn(root)) {
    for (const constraint of element.declaration.identityConstraints) append(owners, constraint, element);
  }
  for (const key of new Set([...owners.keys()].map(({ referencedKey }) => referencedKey))) {
    const scopes = (key && owners.get(key)) ?? [];
    if (!key || scopes.length < 2) continue;
    const targets = [...new Set(scopes.flatMap((scope) => targetsOf(scope, key)))];
    const sequences = targets.map((target) => keySequenceOf(target, key, key.category === "key" ? builder : undefined));
    makeDistinct(
      builder,
      sequences.filter((each) => each !== undefined),
    );
  }
}

/** Removes the optional elements that refer to a target in a nested scope. Tells whether there was one. */
export function removeAmbiguousReferences(builder: SampleBuilder, root: BuiltElement): boolean {
  const ambiguous: BuiltElement[] = [];
  for (const owner of elementsIn(root)) {
    const { identityConstraints } = owner.declaration;
    for (const keyref of identityConstraints) {
      const { referencedKey: key } = keyref;
      if (!key || !identityConstraints.includes(key)) continue;
      const nested = targetsOf(owner, key).filter((target) => isInNestedScope(target, owner, key));
      const values = new Set(nested.map((target) => sequenceKey(keySequenceOf(target, key) ?? [])));
      for (const target of values.size > 0 ? targetsOf(owner, keyref) : []) {
        const fields = keySequenceOf(target, keyref);
        if (fields && values.has(sequenceKey(fields))) ambiguous.push(target);
      }
    }
  }
  const remove = (target: BuiltElement): boolean =>
    [target, ...ancestorsOf(target)].some((each) => removeElement(builder, each));
  return ambiguous.filter(remove).length > 0;
}
