// Turns a URI reference, such as a `schemaLocation` or a system identifier, into a local path.
import { host } from "../support/host.js";
import { dirname, fromFileUrl, isAbsolute, join, withSlashes } from "../support/paths.js";

/**
 * The local path that a URI reference in `baseFile` names, or `undefined` for anything on another machine.
 * A relative base gives a relative path, so that messages keep the user's own spelling.
 */
export function resolveLocation(reference: string, baseFile: string): string | undefined {
  // People also write paths here, with backslashes and with percent signs that escape nothing.
  const written = withoutBackslashes(reference.trim());
  if (/^file:/i.test(written)) return fromFileUrl(written);
  // One letter before a colon is a Windows drive; two slashes start a host's name.
  if (/^([a-z][a-z0-9+.-]+:|\/\/)/i.test(written)) return undefined;
  if (written === "") return baseFile;
  const locate = (path: string): string => (isAbsolute(path) ? path : beside(baseFile, path));
  const unescaped = percentDecode(written.replace(/#.*/s, ""));
  if (unescaped === written) return locate(written);
  if (/^[/\\]{2}/.test(unescaped)) return undefined;
  return !host.stat(locate(unescaped)) && host.stat(locate(written)) ? locate(written) : locate(unescaped);
}

/** A backslash, single or doubled, parts folders. At the start, or after a scheme, two of them come before a host. */
export function withoutBackslashes(reference: string): string {
  return reference.replace(/(?<=[^:\\])\\+/g, "/").replaceAll("\\", "/");
}

/** A file in a git revision has a name such as `HEAD:/xsd/a.xsd`. Its parts are joined by `/` on every platform. */
function beside(baseFile: string, path: string): string {
  const [, top, folder] = /^([^\\]*?:\/)(?!\/)([^\\]*\/)?[^\\/]*$/.exec(baseFile) ?? [];
  if (top === undefined) return join(dirname(baseFile), path);
  return top + withSlashes(join(folder ?? ".", path));
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
