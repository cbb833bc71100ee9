/** 0 is the old schema and 1 the new. As a direction, it is the side whose documents are put to the other. */
export type Side = 0 | 1;
export type Both<T> = readonly [T, T];

export const SIDES: Both<Side> = [0, 1];
export const DIRECTIONS = ["backward", "forward"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export function opposite(side: Side): Side {
  return side === 0 ? 1 : 0;
}

export function both<T>(make: (side: Side) => T): Both<T> {
  return [make(0), make(1)];
}

/** Puts `ours` on the given side and `theirs` on the other. */
export function placed<T>(side: Side, ours: T, theirs: T): Both<T> {
  return side === 0 ? [ours, theirs] : [theirs, ours];
}
