// The entry point of the command line, which bin/xmlkit.js calls.
import "../node/host.js";
import { COMMANDS } from "./commands/index.js";
import { runCommandLine } from "./dispatch.js";

/** Runs a command line, less `node` and the script, and gives its exit code. Never rejects. */
export function main(argv: readonly string[]): Promise<number> {
  return runCommandLine(argv, COMMANDS);
}
