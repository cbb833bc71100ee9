// Where the items of a trial document stand in the new schema, once a plan has run on it.

import { type MemberTable, memberTableOf, type Pairing, rootTableOf, type TypeMember } from "../../pairing/index.js";
import { intendedXsiTypesFor, type Schema } from "../../schema/index.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { childrenOf, type Draft, type DraftElement, type Item, type NamedItem } from "../draft/draft.js";
import { matchOf, memberFor, statedType } from "../fit/find-declaration.js";

export interface Landing {
  readonly members: ReadonlyMap<Item, TypeMember>;
  /** Those that have no place, each with what its parent may be: nothing, where the parent has no place either. */
  readonly strays: ReadonlyMap<NamedItem, readonly MemberTable[] | undefined>;
  readonly shapes: ReadonlyMap<DraftElement, readonly MemberTable[]>;
}

export function landingOf({ top }: Draft, pairing: Pairing): Landing {
  const members = new Map<Item, TypeMember>();
  const strays = new Map<NamedItem, readonly MemberTable[] | undefined>();
  const shapes = new Map<DraftElement, readonly MemberTable[]>([[top, [rootTableOf(pairing.to)]]]);
  const elements = [top];
  for (const element of elements) {
    const own = shapes.get(element);
    for (const item of [...element.attributes, ...childrenOf(element)]) {
      if (item.kind === "element") elements.push(item);
      if (item.namespace === XSI_NAMESPACE) continue;
      const member = own?.map((shape) => memberFor(shape, item) ?? derived(pairing, item, shape)).find(Boolean);
      if (member) members.set(item, member);
      if (member && item.kind === "element") shapes.set(item, shapesOf(pairing.to, item, member));
      // A name with a prefix may be meant for a wildcard; a bare one must be declared.
      const isForeign =
        !item.history?.open && (!own || own.some((shape) => shape.wildcardFor(item.kind, item.namespace)));
      if (!member && !isForeign) strays.set(item, own);
    }
  }
  return { members, strays, shapes };
}

function derived(pairing: Pairing, item: NamedItem, shape: MemberTable): TypeMember | undefined {
  return matchOf(pairing, item, shape)?.match.to;
}

function shapesOf(schema: Schema, element: DraftElement, { type, declaration }: TypeMember): MemberTable[] {
  const stated = statedType(schema, element);
  return (stated ? [stated] : [type, ...(declaration ? intendedXsiTypesFor(schema, declaration) : [])]).map(
    memberTableOf,
  );
}

/** Every shape that a document of the schema can have in it. */
export function everyShape(schema: Schema): MemberTable[] {
  const shapes = new Set([rootTableOf(schema), ...[...schema.types.values()].map(memberTableOf)]);
  for (const { members } of shapes) for (const { type } of members) shapes.add(memberTableOf(type));
  return [...shapes];
}
