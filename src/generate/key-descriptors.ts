// Builds the part of a descriptor that holds an identity constraint.
import type { KeyDescriptor } from "../runtime/index.js";
import type { IdentityConstraint, NameTest } from "../schema/index.js";
import { nameKey } from "../support/qname.js";
import type { DescriptorPrefixes } from "./descriptor-names.js";

export function describeKey(
  { name, category, referencedKey, selector, fields }: IdentityConstraint,
  prefixes: DescriptorPrefixes,
): KeyDescriptor {
  const paths = [selector, ...fields].map((xpath) =>
    xpath.paths.map(({ descendant, steps, attribute }) => [
      ...(descendant ? ["//"] : []),
      ...steps.map(stepText),
      ...(attribute ? [`@${stepText(attribute)}`] : []),
    ]),
  );
  return {
    xml: prefixes.spell(name),
    category,
    refer: referencedKey && prefixes.spell(referencedKey.name),
    paths,
  };
}

function stepText({ namespace, local }: NameTest): string {
  if (local !== undefined) return nameKey({ namespace: namespace ?? "", local });
  return namespace === undefined ? "*" : `{${namespace}}*`;
}
