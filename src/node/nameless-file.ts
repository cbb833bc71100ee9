// A temporary file that loses its name as soon as it is open, so that nothing is left behind however the process ends.
import { join } from "node:path";
import { fs } from "./fs.js";

export function temporaryFolder(): string {
  return process.getBuiltinModule("node:os").tmpdir();
}

/** Gives a descriptor for reading and writing. Throws the system's error. */
export function openNamelessFile(): number {
  const path = join(temporaryFolder(), `xmlkit-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(path, "wx+", 0o600);
  fs.unlinkSync(path);
  return descriptor;
}
