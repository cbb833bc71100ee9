import type { Measurement } from "./measure.js";
import type { Row } from "./suite.js";

export interface RowReport {
  readonly lines: readonly string[];
  /** The same, as rows of the Markdown table. */
  readonly table: readonly string[];
  readonly sameVerdict: boolean;
  readonly targetsMet: boolean;
}

const WIDTHS = [34, 11, 10, 9, 11];

function tableLine(name: string, ...cells: string[]): string {
  const aligned = cells.map((cell, index) => (index < 4 ? cell.padStart(WIDTHS[index + 1]) : `  ${cell}`));
  return `  ${name.padEnd(WIDTHS[0])}${aligned.join("")}`.trimEnd();
}

export const HEADING = tableLine("", "wall", "CPU", "memory", "ours/peer", "target");

export const TABLE_HEADING = [
  "| Work | Program | Wall | CPU | Memory | xmlkit ÷ peer | Target |",
  "|---|---|--:|--:|--:|--:|---|",
];

/** `measured` holds ours and then the peers. */
export function reportRow(row: Row, measured: readonly Measurement[]): RowReport {
  const [ours, ...peers] = measured;
  let targetsMet = true;
  const check = (target: string, met: boolean): string => {
    targetsMet &&= met;
    return `${target}: ${met ? "met" : "MISSED"}`;
  };
  const figures = ({ wall, cpu, megabytes }: Measurement) => [time(wall), time(cpu), `${megabytes.toFixed(0)} MB`];

  const memory = row.megabytes ? [check(`under ${row.megabytes} MB`, ours.megabytes < row.megabytes)] : [];
  const cells = [[row.ours.name, ...figures(ours), "", memory.join()]];
  for (const [index, { name, target, lessMemory }] of row.peers.entries()) {
    const ratio = ours.wall / peers[index].wall;
    const targets = [
      ...(target === undefined ? [] : [check(`at most ${target.toFixed(2)}`, ratio <= target)]),
      ...(lessMemory ? [check("less memory", ours.megabytes < peers[index].megabytes)] : []),
    ];
    cells.push([
      name,
      ...figures(peers[index]),
      ratio < 0.1 ? ratio.toPrecision(2) : ratio.toFixed(2),
      targets.join("; "),
    ]);
  }
  const lines = [row.work, ...cells.map(([name, ...rest]) => tableLine(name, ...rest))];
  const table = cells.map((line, index) => `| ${index === 0 ? row.work : ""} | ${line.join(" | ")} |`);

  const verdicts = [row.ours, ...row.peers]
    .map(({ name }, index) => ({ name, verdict: measured[index].verdict }))
    .filter(({ verdict }) => verdict !== undefined);
  const sameVerdict = verdicts.every(({ verdict }) => verdict === verdicts[0].verdict);
  if (!sameVerdict)
    lines.push("  THE VERDICTS DIFFER", ...verdicts.map(({ name, verdict }) => `    ${name}: ${verdict}`));
  else if (verdicts.length > 1) lines.push(`  same verdict: ${verdicts[0].verdict}`);
  return { lines, table, sameVerdict, targetsMet };
}

export function time(seconds: number): string {
  if (seconds >= 1) return `${seconds.toFixed(2)} s`;
  return seconds >= 0.001 || seconds === 0 ? `${(seconds * 1e3).toFixed(1)} ms` : `${(seconds * 1e6).toFixed(0)} µs`;
}
