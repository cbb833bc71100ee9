// The formats of `xmlkit validate`. Each is loaded only when it is asked for.
import { writeJson, writePieces } from "../terminal.js";
import type { Report } from "./report.js";
import { printText } from "./text.js";

export const REPORTERS = {
  text: printText,
  json: async ({ files }: Report) =>
    writeJson({
      valid: files.every(({ outcome }) => outcome === "valid"),
      files: files.map(({ file, outcome, diagnostics, truncated }) => ({
        file,
        valid: outcome === "valid",
        diagnostics: diagnostics.length > 0 ? diagnostics.values() : diagnostics,
        truncated,
      })),
    }),
  sarif: async (report: Report) => writeJson((await import("./sarif.js")).toSarif(report)),
  junit: async (report: Report) => writePieces((await import("./junit.js")).toJunit(report)),
  github: async (report: Report) => writePieces((await import("./github.js")).toWorkflowCommands(report)),
} as const;
