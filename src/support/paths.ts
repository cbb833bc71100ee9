// Paths as the platform writes them. Each function does what its namesake in `node:path` does.
import { host } from "./host.js";

export const basename = (path: string, suffix?: string): string => host.paths.basename(path, suffix);
export const dirname = (path: string): string => host.paths.dirname(path);
export const extname = (path: string): string => host.paths.extname(path);
export const isAbsolute = (path: string): boolean => host.paths.isAbsolute(path);
export const join = (...parts: string[]): string => host.paths.join(...parts);
export const relative = (from: string, to: string): string => host.paths.relative(from, to);
export const resolve = (...parts: string[]): string => host.paths.resolve(...parts);

/** A path with `/` between its folders, as URLs and globs have it. Only Windows paths change. */
export const withSlashes = (path: string): string => path.replaceAll(host.paths.sep, "/");

export const toFileUrl = (path: string): string => host.paths.toFileUrl(path);

/** The path that a `file:` URL names. Undefined for any other text, and for a network share. */
export function fromFileUrl(url: string): string | undefined {
  try {
    const { protocol, hostname, pathname } = new URL(url);
    if (protocol !== "file:" || hostname !== "" || pathname.startsWith("//")) return undefined;
    // People leave a percent sign unescaped where it is part of a folder's name.
    return host.paths.fromFileUrl(url.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return undefined;
  }
}
