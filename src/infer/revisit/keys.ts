// Chooses the `xs:key` and `xs:keyref` constraints for `--keys`.
//
// That values never repeat is weak evidence: names and timestamps do not either. So a key must also be named like one,
// or be referred to. And small numbers lie among other numbers by chance, so a numeric reference must be named for its key.
import type { IdentityConstraint, IdentityXPath, Schema } from "../../schema/index.js";
import { append } from "../../support/memo.js";
import { compareText } from "../../support/order.js";
import { nameKey, type QName } from "../../support/qname.js";
import { TypeNamer } from "../build/type-namer.js";
import { plainWordsOf } from "../learn/names.js";
import { KeyCandidates, type KeyField } from "./key-candidates.js";
import { refusalsOf, type SampleSet } from "./samples.js";

/** How many values a key or a reference needs, and how many different ones a reference needs. */
const LEAST_VALUES = 10;
const LEAST_VARIETY = 3;
const KEY_WORDS = new Set(["id", "key", "uid", "uuid", "guid", "identifier"]);
const REFERENCE_WORDS = new Set(["ref", "idref", "refid", "parent"]);

/** By the `nameKey` of each root, its constraints. `schema` is the inferred one, which gives the values their types. */
export async function findKeys(schema: Schema, samples: SampleSet): Promise<Map<string, IdentityConstraint[]>> {
  const candidates = new KeyCandidates();
  const refused = await refusalsOf(schema, samples, candidates);
  // A refused sample was not read to its end. The constraints rest on the others.
  if (refused.length > 0) {
    const sources = samples.sources.filter((source) => !refused.some((each) => each.source === source));
    return findKeys(schema, { ...samples, sources });
  }
  const fields = candidates.fields
    .filter((field) => field.isUsable && field.node.steps.length > 1 && !candidates.nestedRoots.has(rootOf(field)))
    .sort((a, b) => compareText(pathOf(a), pathOf(b)));
  const keys = new Set(fields.filter(canBeKey));
  const references = new Map<KeyField, KeyField>();
  for (const field of fields) {
    const target = targetOf(field, keys);
    if (target) references.set(field, target);
  }
  const referred = new Set(references.values());

  const namer = new TypeNamer([]);
  const constraints = new Map<string, IdentityConstraint[]>();
  const declare = (
    field: KeyField,
    selected: readonly QName[],
    referencedKey?: IdentityConstraint,
  ): IdentityConstraint => {
    const stem = field.node.steps
      .slice(field.attribute ? -1 : -2)
      .concat(field.attribute ?? [])
      .map(({ local }) => local);
    const constraint: IdentityConstraint = {
      name: namer.claim(selected[0].namespace, [...stem, referencedKey ? "ref" : "key"].join("-")),
      category: referencedKey ? "keyref" : "key",
      selector: xpathOf(selected.slice(1)),
      fields: [xpathOf(field.node.steps.slice(selected.length), field.attribute)],
      referencedKey,
    };
    append(constraints, rootOf(field), constraint);
    return constraint;
  };
  const chosen = [...keys].filter((key) => referred.has(key) || (isNamedAsKey(key) && !references.has(key)));
  const declared = new Map(chosen.map((key) => [key, declare(key, key.owner.steps)]));
  for (const [field, key] of references) declare(field, field.node.steps, declared.get(key));
  return constraints;
}

function canBeKey({ isUnique, isSingle, trials, count, owner }: KeyField): boolean {
  return isUnique && isSingle && count === owner.count && trials >= LEAST_VALUES && owner.steps.length > 1;
}

/** The one key that a field refers to, if there is one. */
function targetOf(field: KeyField, keys: ReadonlySet<KeyField>): KeyField | undefined {
  if (field.count < LEAST_VALUES || field.variety < LEAST_VARIETY) return undefined;
  // Two fields that always hold the same values are not a key and a reference, unless the names say which is which.
  const targets = (field.targets ?? []).filter((key) => keys.has(key));
  const named = targets.filter((key) => isNamedFor(field, key));
  const unnamed = targets.filter(
    (key) => !field.isNumber && !key.targets?.includes(field) && !(keys.has(field) && isNamedAsKey(field)),
  );
  const best = named.length > 0 ? named : unnamed;
  return best.length === 1 ? best[0] : undefined;
}

function wordsOfField({ attribute, node }: KeyField): string[] {
  return plainWordsOf(nameKey(attribute ?? node.steps[node.steps.length - 1]));
}

/** As `id` is, or `customerId` in a <customer>. In an <order>, that name would be a reference. */
function isNamedAsKey(field: KeyField): boolean {
  const words = wordsOfField(field);
  return KEY_WORDS.has(words.at(-1) ?? "") && (words.length === 1 || words.includes(ownerWord(field)));
}

function ownerWord({ owner }: KeyField): string {
  return plainWordsOf(nameKey(owner.steps[owner.steps.length - 1])).at(-1) ?? "";
}

/** As `customerId` or `<customer ref="…">` is for the key of <customer>. */
function isNamedFor(field: KeyField, key: KeyField): boolean {
  if (field.owner === key.owner && isNamedAsKey(field)) return false;
  const words = wordsOfField(field);
  const isReference = words.some((word) => REFERENCE_WORDS.has(word));
  return words.includes(ownerWord(key)) || (isReference && (isNamedAsKey(key) || ownerWord(field) === ownerWord(key)));
}

function rootOf({ node }: KeyField): string {
  return nameKey(node.steps[0]);
}

function pathOf({ node, attribute }: KeyField): string {
  return `${node.steps.map(nameKey).join("/")}/@${attribute ? nameKey(attribute) : ""}`;
}

/** The writer spells the path from its steps. */
function xpathOf(steps: readonly QName[], attribute?: QName): IdentityXPath {
  return { text: "", paths: [{ descendant: false, steps, attribute }] };
}
