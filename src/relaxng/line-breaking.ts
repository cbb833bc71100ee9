// Wraps the compact syntax and DTDs to a line length.
//
// A writer builds nested boxes of strings and gaps. A box that fits on the line is written on it, with each gap as a
// space. Otherwise each of its own gaps becomes a line break, and the boxes inside it decide for themselves.
// So `aligned(["a,", SPACE, "b"])` is `a, b`, or else `a,` with `b` below it. The idea is that of Oppen,
// "Prettyprinting" (1980).
import type { OutputLayout } from "./output-layout.js";

export type LinePiece = string | LineBox | LineGap;

interface LineBox {
  readonly kind: "box" | "indented" | "aligned" | "filled";
  readonly pieces: readonly LinePiece[];
  /** The width on one line. It is infinite if the box holds a forced break. */
  readonly width: number;
}

interface LineGap {
  readonly kind: "gap";
  /** What is written if the gap does not break. */
  readonly flat: string;
  readonly width: number;
}

/** A space, or a line break if its box does not fit. */
export const SPACE: LineGap = { kind: "gap", flat: " ", width: 1 };
/** Always a line break. */
export const BREAK: LineGap = { kind: "gap", flat: "", width: Infinity };

/** Writes nothing, but breaks every box around it. */
export const MUST_BREAK: LineBox = { kind: "box", pieces: [], width: Infinity };

/** Deeper levels share this margin, so that the output stays linear in the depth. */
const WIDEST_MARGIN = 128;

const widthOf = (piece: LinePiece): number => (typeof piece === "string" ? piece.length : piece.width);

function make(kind: LineBox["kind"]): (pieces: readonly LinePiece[]) => LineBox {
  return (pieces) => ({ kind, pieces, width: pieces.reduce((sum: number, piece) => sum + widthOf(piece), 0) });
}

export const box = make("box");
/** Indents its pieces by one level. Its gaps break together with those of the box around it. */
export const indented = make("indented");
/** A box whose later lines start under its first. */
export const aligned = make("aligned");
/** As `aligned`, but like a paragraph it breaks only the gaps that it must. */
export const filled = make("filled");

export function separated(pieces: readonly LinePiece[], ...separator: readonly LinePiece[]): LinePiece[] {
  return pieces.flatMap((piece, index) => (index === 0 ? [piece] : [...separator, piece]));
}

export function render(root: LinePiece, { indent, lineLength }: Pick<OutputLayout, "indent" | "lineLength">): string {
  let out = "";
  let column = 0;
  /** The margin is written with the first text of a line, so that a blank line stays empty. */
  let owed = 0;
  const write = (text: string): void => {
    if (text === "") return;
    out += owed > 0 ? " ".repeat(owed) + text : text;
    owed = 0;
    column += text.length;
  };
  /** `rest` is the width of what must follow on the same line. */
  const visit = (piece: LinePiece, margin: number, broken: boolean, rest: number): void => {
    if (typeof piece === "string") write(piece);
    else if (piece.kind !== "gap") visitBox(piece, margin, broken, rest);
    else if (!broken) write(piece.flat);
    else {
      out += "\n";
      column = owed = Math.min(margin, WIDEST_MARGIN);
    }
  };
  const visitBox = ({ kind, pieces, width }: LineBox, margin: number, broken: boolean, rest: number): void => {
    const inner = kind === "indented" ? margin + indent : kind === "box" ? margin : column;
    const breaks = kind === "indented" ? broken : column + width + rest > lineLength;
    for (const [index, piece] of pieces.entries()) {
      const next = pieces.at(index + 1);
      const follows = next === undefined ? rest : typeof next === "string" ? next.length : 0;
      const fits = kind === "filled" && next !== undefined && column + widthOf(piece) + widthOf(next) + 2 <= lineLength;
      visit(piece, inner, breaks && !fits, follows);
    }
  };
  visit(root, 0, true, 0);
  return out;
}
