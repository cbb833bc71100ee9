// Finds the text that a diagnostic points into, so that its line can be shown.
import { isFile } from "../support/host.js";
import type { Source } from "../support/source.js";

const remembered = new Map<string, Source>();

/** Lets diagnostics show lines of something that is not a file on disk, such as a schema from a git revision. */
export function rememberSource(name: string, source: Source): void {
  remembered.set(name, source);
}

/** What a diagnostic's `file` stands for, if it can be read a second time. */
export function sourceToQuote(name: string): Source | undefined {
  return remembered.get(name) ?? (isFile(name) ? { path: name } : undefined);
}
