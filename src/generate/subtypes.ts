import type { Model, ModelType, ObjectType } from "../model/index.js";

/** The complex types that `xsi:type` can name in the place of another. */
export class Subtypes {
  private readonly children = new Map<ModelType, ObjectType[]>();

  constructor({ types, anyType }: Model) {
    for (const type of types) {
      if (type.kind !== "complex" || !type.xmlName) continue;
      const base = type.base?.kind === "complex" ? type.base : anyType;
      const siblings = this.children.get(base) ?? [];
      siblings.push(type);
      this.children.set(base, siblings);
    }
  }

  has(type: ModelType): boolean {
    return this.children.has(type);
  }

  /** At any distance, less the abstract ones. */
  of(type: ModelType): ObjectType[] {
    const found = new Set(this.children.get(type));
    for (const each of found) for (const child of this.children.get(each) ?? []) found.add(child);
    return [...found].filter(({ definition }) => !definition.abstract);
  }
}
