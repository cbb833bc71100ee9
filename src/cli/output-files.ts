// Saves the files that a command makes.
import { type OutputFile, refuseToReplaceInputs, writeFilesAtomically } from "../node/atomic-write.js";
import { printDiagnostics } from "./terminal.js";

/** Writes all the files or none. Rejects with UsageError if any of them would replace one of `inputs`. */
export async function saveOutputs(files: readonly OutputFile[], inputs: readonly string[]): Promise<void> {
  const paths = files.map(({ path }) => path);
  refuseToReplaceInputs(paths, inputs);
  await printDiagnostics(await writeFilesAtomically(files));
}
