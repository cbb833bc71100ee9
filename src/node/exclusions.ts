// Matches paths against the globs of `--exclude`.
import { relative, resolve } from "node:path";
import picomatch from "picomatch";
import { quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { withSlashes } from "../support/paths.js";
import { withPlainParentheses } from "./glob.js";

/** @param root the folder that was searched for the path, or the folder of a file that was named itself */
export type ExclusionTest = (path: string, root: string) => boolean;

/**
 * A glob is matched from the working folder, and from `root`. One with no slash inside it matches at any depth below
 * those, and one that matches a folder leaves out all below it. A glob that starts with a slash may also be absolute.
 */
export function exclusionTest(globs: readonly string[]): ExclusionTest {
  const negated = globs.find((glob) => /^!(?!\()/.test(glob));
  if (negated)
    throw new UsageError(`--exclude cannot take the negated glob ${quote(negated)}`, "name what to leave out");
  const patterns = globs.map((glob) => withSlashes(glob).replace(/\/+$/, "")).filter((pattern) => pattern !== "");
  const matchesBelow = matcherOf(patterns.map((each) => (each.includes("/") ? each.replace(/^\//, "") : `**/${each}`)));
  const matchesAbsolute = matcherOf(patterns.filter((pattern) => pattern.startsWith("/")));
  return (path, root) =>
    matchesBelow(relative("", path)) || matchesBelow(relative(root, path)) || matchesAbsolute(resolve(path));
}

function matcherOf(patterns: readonly string[]): (path: string) => boolean {
  const withContents = patterns.map(withPlainParentheses).flatMap((pattern) => [pattern, `${pattern}/**`]);
  const matches = picomatch(withContents, { dot: true });
  return (path) => matches(withSlashes(path));
}
