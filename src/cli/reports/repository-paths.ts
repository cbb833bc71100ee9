// CI systems find the file of a result by its path from the root of the repository, wherever the command was run.
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { host } from "../../support/host.js";
import { remember } from "../../support/memo.js";
import { withSlashes } from "../../support/paths.js";
import { STDIN_NAME } from "../inputs.js";

/** Where GitHub Actions and GitLab CI have the sources. They count where those came without a `.git`. */
const WORKSPACE_VARIABLES = ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"];

const paths = new Map<string, string>();
const roots = new Map<string, string | undefined>();

/** A file outside the repository gets its absolute path. Where there is no repository, a path stays as it is. */
export function repositoryPath(file: string): string {
  return file === "" || file === STDIN_NAME ? file : remember(paths, file, () => locate(file));
}

function locate(file: string): string {
  const absolute = resolve(file);
  const real = join(host.realPath(dirname(absolute)), basename(absolute));
  const own = rootAbove(resolve());
  const workspaces = WORKSPACE_VARIABLES.flatMap((name) => process.env[name] || []).map((path) => host.realPath(path));
  for (const root of [own ?? rootAbove(dirname(real)) ?? [], workspaces].flat()) {
    const inside = [real, absolute].map((path) => relative(root, path)).find(leadsDown);
    if (inside !== undefined) return withSlashes(inside);
  }
  return own === undefined ? file : absolute;
}

function leadsDown(path: string): boolean {
  return !isAbsolute(path) && path.split(sep)[0] !== "..";
}

/** The nearest folder with a `.git`, which in a worktree or a submodule is a file. */
function rootAbove(folder: string): string | undefined {
  return remember(roots, folder, () => {
    if (host.stat(join(folder, ".git"))) return folder;
    return dirname(folder) === folder ? undefined : rootAbove(dirname(folder));
  });
}
