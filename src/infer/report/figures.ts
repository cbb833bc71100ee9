// How counts are written in notes and in documentation.

/** A count with its thousands marked, in any locale. */
export function figure(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Such as "1 of 2,000". */
export function outOf(count: number, of: number): string {
  return `${figure(count)} of ${figure(of)}`;
}
