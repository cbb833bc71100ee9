// The one order in which names and paths are sorted.
/** Orders by UTF-16 code unit, so that output never depends on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
