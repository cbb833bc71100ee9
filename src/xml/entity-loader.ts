// Reads external DTDs and entities, for `--load-external`.
import { host, isFile } from "../support/host.js";
import type { EntityLoader, ExternalId } from "./events.js";
import { resolveLocation } from "./location.js";

/** Reads external entities from local, regular files. `resolve` is asked first, and is usually a catalog. */
export function localEntityLoader(resolve?: (id: ExternalId) => string | undefined): EntityLoader {
  return (id) => {
    const file = resolve?.(id) ?? resolveLocation(id.systemId, id.base);
    if (file === undefined) {
      const entry = `<system systemId="${id.systemId}" uri="LOCAL-COPY"/>`;
      throw new Error(`xmlkit never uses the network; map it to a local copy with the catalog entry ${entry}`);
    }
    if (!isFile(file)) throw new Error(`there is no file ${file}`);
    return { file, bytes: host.readFile(file) };
  };
}
