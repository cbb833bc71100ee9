// The elements of a tagged union, and their tags.
import { allowsNamespace } from "../content/index.js";
import type { ElementDeclaration, TypeDefinition, Wildcard } from "../schema/index.js";
import { nameKey } from "../support/qname.js";
import type { Member, ValueType } from "./model.js";

export interface MemberContext {
  readonly namespace: string;
  valueTypeOf(definition: TypeDefinition): ValueType;
}

/** The declarations that can stand where this one is named. */
export function standIns(term: ElementDeclaration): readonly ElementDeclaration[] {
  return term.abstract ? term.substitutes : [term, ...term.substitutes];
}

/** One member for each name. `taken` says which tags a wildcard beside them gives to other declarations. */
export function membersOf(
  context: MemberContext,
  elements: readonly ElementDeclaration[],
  taken: (tag: string, declaration: ElementDeclaration) => boolean = () => false,
): Member[] {
  const declarations = new Map<string, ElementDeclaration>();
  for (const element of elements) {
    const key = nameKey(element.name);
    if (!declarations.get(key)?.nillable) declarations.set(key, element);
  }
  const sharers = new Map<string, number>();
  for (const { name } of declarations.values()) sharers.set(name.local, (sharers.get(name.local) ?? 0) + 1);
  return [...declarations.values()].map((declaration) => {
    const { namespace, local } = declaration.name;
    const plain = (sharers.get(local) === 1 || namespace === context.namespace) && !taken(local, declaration);
    const tag = plain ? local : `{${namespace}}${local}`;
    return { tag, declaration, type: context.valueTypeOf(declaration.type) };
  });
}

/** Whether what the wildcard takes can be an element of this declaration. */
export function admits({ processContents, constraint }: Wildcard, { name }: ElementDeclaration): boolean {
  return processContents !== "skip" && allowsNamespace(constraint, name.namespace);
}
