// Matches paths against the globs of `--exclude`.
import { relative, resolve } from "node:path";
import picomatch from "picomatch";
import { withSlashes } from "../support/paths.js";

/** @param root the named folder that the path was found in */
export type ExclusionTest = (path: string, root?: string) => boolean;

/**
 * A glob is matched from the working folder, and from the named folder that a file was found in. As in .gitignore, a
 * glob with no slash inside it matches at any depth, and one that matches a folder leaves out all below it.
 */
export function exclusionTest(globs: readonly string[]): ExclusionTest {
  const patterns = globs.flatMap((glob) => {
    const pattern = withSlashes(glob).replace(/\/+$/, "");
    if (pattern === "") return [];
    const placed = pattern.includes("/") ? pattern : `**/${pattern}`;
    return [placed, `${placed}/**`];
  });
  const matches = picomatch(patterns, { dot: true });
  const absolute = picomatch(
    patterns.filter((pattern) => pattern.startsWith("/")),
    { dot: true },
  );
  return (path, root) => {
    const fromHere = withSlashes(relative("", path));
    return (
      matches(fromHere) ||
      // `**` does not match the `..` that leads out of the working folder.
      matches(fromHere.replace(/^(\.\.\/)+/, "")) ||
      absolute(withSlashes(resolve(path))) ||
      (root !== undefined && matches(withSlashes(relative(root, path))))
    );
  };
}
