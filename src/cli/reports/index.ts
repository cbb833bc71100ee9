// The formats of `xmlkit validate`. Each is loaded only when it is asked for.
import { writeJson, writePieces } from "../terminal.js";
import type { Report } from "./report.js";
import { printText } from "./text.js";

/** More diagnostics than this are written one at a time, which is slower but takes no memory. */
const FLOOD = 5000;

function toJson({ files }: Report): object {
  const isFlood = files.reduce((count, { diagnostics }) => count + diagnostics.length, 0) > FLOOD;
  return {
    valid: files.every(({ outcome }) => outcome === "valid"),
    files: files.map(({ file, outcome, diagnostics, truncated }) => ({
      file,
      valid: outcome === "valid",
      diagnostics: isFlood ? diagnostics.values() : diagnostics,
      truncated,
    })),
  };
}

export const REPORTERS = {
  text: printText,
  json: async (report: Report) => writeJson(toJson(report)),
  sarif: async (report: Report) => writeJson((await import("./sarif.js")).toSarif(report)),
  junit: async (report: Report) => writePieces((await import("./junit.js")).toJunit(report)),
  github: async (report: Report) => writePieces((await import("./github.js")).toWorkflowCommands(report)),
} as const;
