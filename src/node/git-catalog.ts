// The catalogs as a git revision has them. Today's catalog may map an address to another file than it did then, and
// reading the old schema through it would hide what changed.
import { FileError } from "../support/errors.js";
import { fromFileUrl } from "../support/paths.js";
import { type Catalog, loadCatalogs } from "../xml/catalog.js";
import type { FileReader } from "../xml/entity-loader.js";
import { GitError } from "./git-tree.js";

/**
 * Asks the revision's versions of the catalogs, and then `today`. An old entry counts only if it leads to a file of the
 * revision. An old catalog that is faulty is passed over, since nobody can mend it.
 * @param read gives a file of the revision by its path on the disk
 */
export function withRevisionCatalogs(today: Catalog, paths: readonly string[], read: FileReader): Catalog {
  const readIfThere = (path: string): Uint8Array | undefined => unless(GitError, () => read(path));
  const held = (path: string | undefined): string | undefined => (path && readIfThere(path) ? path : undefined);
  const tracked = paths.filter((path) => held(fromFileUrl(path) ?? path));
  const old = unless(FileError, () => loadCatalogs(tracked, undefined, readIfThere));
  return {
    resolveUri: (uri) => held(old?.resolveUri(uri)) ?? today.resolveUri(uri),
    resolveExternal: (id) => held(old?.resolveExternal(id)) ?? today.resolveExternal(id),
  };
}

/** The result of `attempt`, or nothing if it throws an error of this class. */
function unless<T>(errorClass: typeof GitError | typeof FileError, attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof errorClass) return undefined;
    throw error;
  }
}
