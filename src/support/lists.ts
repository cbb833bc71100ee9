// Helpers for lists.

/** For data that leaves out an empty list, to stay small. */
export function unlessEmpty<T>(items: readonly T[] | undefined): readonly T[] | undefined {
  return items?.length ? items : undefined;
}
