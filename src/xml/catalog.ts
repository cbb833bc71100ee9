// Resolution through OASIS XML Catalogs 1.1. Section numbers are that standard's.
import { type Diagnostic, startOf, warningAt } from "../support/diagnostic.js";
import { FileError } from "../support/errors.js";
import { isFile } from "../support/host.js";
import { remember } from "../support/memo.js";
import { fromFileUrl, isAbsolute, relative, toFileUrl } from "../support/paths.js";
import {
  type CatalogEntry,
  type CatalogFile,
  type IdentifierKind,
  normalizePublicId,
  normalizeUri,
  readCatalogFile,
} from "./catalog-file.js";
import { type FileReader, localEntityLoader } from "./entity-loader.js";
import { escapeAttribute } from "./escape.js";
import type { EntityLoader } from "./events.js";

/**
 * Both calls give a local path, or nothing where no entry leads to one. As in libxml2, `uri` and `system` entries
 * stand in for each other, since catalogs in the wild use either for a schema location.
 */
export interface Catalog {
  resolveUri(uri: string): string | undefined;
  resolveExternal(id: { readonly systemId?: string; readonly publicId?: string }): string | undefined;
}

/** The identifiers to look up, in the order in which they count. */
type Query = readonly (readonly [IdentifierKind, string])[];

/**
 * Reads catalogs, given as paths or file: URLs, and throws FileError for one that is unusable.
 * A catalog that another one names is read when needed, and is skipped with a warning if unusable (§8).
 */
export function loadCatalogs(
  paths: readonly string[],
  onWarning: (warning: Diagnostic) => void = () => {},
  read?: FileReader,
): Catalog {
  const named = paths.map((path) => fromFileUrl(path) ?? path);
  const roots = named.map(toFileUrl);
  const files = new Map(named.map((path, index) => [roots[index], readCatalogFile(path, onWarning, read)]));
  const open = (url: string): CatalogFile => remember(files, url, () => readChained(url, onWarning, read));
  const resolve = (...queries: Query[]): string | undefined => {
    for (const query of queries) {
      const path = fromFileUrl(search(query, roots, open) ?? "");
      // Diagnostics show these paths, so they stay relative where the user's were.
      if (path !== undefined) return named.some(isAbsolute) ? path : relative("", path);
    }
    return undefined;
  };
  return {
    resolveUri: (uri) => resolve([identifier("uri", uri)], [identifier("system", uri)]),
    resolveExternal({ systemId, publicId }) {
      const publicIds = publicId ? [identifier("public", publicId)] : [];
      if (!systemId) return resolve(publicIds);
      const system = identifier("system", systemId);
      // §7.1.1: a system identifier that wraps a public one gives way to a public one that is given.
      if (system[0] === "public") return resolve(publicId ? publicIds : [system]);
      return resolve([system, ...publicIds], [identifier("uri", systemId)]);
    },
  };
}

/** Reads external entities from local files, asking the given catalogs first. */
export function catalogEntityLoader(paths: readonly string[]): EntityLoader {
  const catalog = loadCatalogs(paths);
  return localEntityLoader((id) => catalog.resolveExternal(id));
}

/** What to tell a user whose schema or document names a remote address. */
export function catalogHint(uri: string): string {
  const copy = /([^/:?#]+)\/*(?:[?#].*)?$/.exec(uri.slice(0, 2000))?.[1] ?? "local.xsd";
  const entry = `<uri name="${escapeAttribute(uri)}" uri="${escapeAttribute(copy)}"/>`;
  return `save a local copy, and pass --catalog with an OASIS catalog that holds the line ${entry}`;
}

function readChained(url: string, warn: (warning: Diagnostic) => void, read?: FileReader): CatalogFile {
  const path = fromFileUrl(url);
  if (path === undefined || !(isFile(path) || read?.(path))) {
    warn(warningAt(startOf(""), "missing-catalog", `the catalog ${path ?? url} is not a local file, so it is skipped`));
    return new Map();
  }
  try {
    return readCatalogFile(path, warn, read);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    for (const diagnostic of error.diagnostics) warn({ ...diagnostic, severity: "warning" });
    return new Map();
  }
}

/** §7.1.2 and §7.2.2. Each file is asked each question once, so catalogs may name each other. */
function search(first: Query, roots: readonly string[], open: (url: string) => CatalogFile): string | undefined {
  let query = first;
  let pending = roots.toReversed();
  const asked = new Set<string>();
  for (let url = pending.pop(); url !== undefined; url = pending.pop()) {
    const question = `${query.length} ${url}`;
    if (asked.has(question)) continue;
    asked.add(question);
    const file = open(url);
    const answer = ask(file, query);
    if (typeof answer === "string") return answer;
    if (answer) {
      // Delegation is final: it replaces the catalogs that are left, and drops the other identifier.
      query = answer.query;
      pending = answer.catalogs.reverse();
    } else for (const { target } of file.get("next")?.toReversed() ?? []) pending.push(target);
  }
  return undefined;
}

function ask(file: CatalogFile, query: Query): string | { query: Query; catalogs: string[] } | undefined {
  for (const [kind, id] of query) {
    const applies = (entry: CatalogEntry): boolean => kind !== "public" || query.length === 1 || entry.preferPublic;
    const exact = file.get(`${kind} exact`)?.find((entry) => entry.key === id && applies(entry));
    if (exact) return exact.target;
    const [rewrite] = longestFirst(file.get(`${kind} rewrite`), ({ key }) => id.startsWith(key));
    if (rewrite) return rewrite.target + id.slice(rewrite.key.length);
    const [suffix] = longestFirst(file.get(`${kind} suffix`), ({ key }) => id.endsWith(key));
    if (suffix) return suffix.target;
    const delegates = longestFirst(file.get(`${kind} delegate`), (entry) => id.startsWith(entry.key) && applies(entry));
    if (delegates.length > 0) return { query: [[kind, id]], catalogs: delegates.map(({ target }) => target) };
  }
  return undefined;
}

function longestFirst(
  entries: readonly CatalogEntry[] | undefined,
  matches: (entry: CatalogEntry) => boolean,
): CatalogEntry[] {
  return entries?.filter(matches).sort((a, b) => b.key.length - a.key.length) ?? [];
}

const PUBLIC_URN = /^urn:publicid:/i;
const URN_MARKS: Readonly<Record<string, string>> = { "+": " ", ":": "//", ";": "::" };

/** Normalises an identifier. §6.4: a `urn:publicid:` of any kind is a public identifier in disguise. */
function identifier(kind: IdentifierKind, id: string): Query[number] {
  if (!PUBLIC_URN.test(id)) return [kind, kind === "public" ? normalizePublicId(id) : normalizeUri(id)];
  const unwrap = (mark: string): string => URN_MARKS[mark] ?? decodeURIComponent(mark);
  return ["public", normalizePublicId(id.replace(PUBLIC_URN, "").replace(/[+:;]|%(?:2[357BF]|3[ABF])/gi, unwrap))];
}
