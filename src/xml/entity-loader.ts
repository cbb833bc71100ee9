// Reads external DTDs and entities, for `--load-external`.
import { host, isFile } from "../support/host.js";
import type { EntityLoader, ExternalId } from "./events.js";
import { resolveLocation } from "./location.js";

/** Gives a file from somewhere other than the disk, such as a git revision. Giving nothing falls back to the disk. */
export type FileReader = (file: string) => Uint8Array | undefined;

/** Reads external entities from local, regular files. `resolve` is asked first, and is usually a catalog. */
export function localEntityLoader(resolve?: (id: ExternalId) => string | undefined, read?: FileReader): EntityLoader {
  return (id) => {
    const file = resolve?.(id) ?? resolveLocation(id.systemId, id.base);
    if (file === undefined) {
      const entry = `<system systemId="${id.systemId}" uri="LOCAL-COPY"/>`;
      throw new Error(`xmlkit never uses the network; map it to a local copy with the catalog entry ${entry}`);
    }
    const bytes = read?.(file);
    if (bytes) return { file, bytes };
    if (!isFile(file)) throw new Error(`there is no file ${file}`);
    return { file, bytes: host.readFile(file) };
  };
}
