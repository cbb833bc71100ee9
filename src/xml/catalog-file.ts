// One catalog entry file of OASIS XML Catalogs 1.1, read into entries. Section numbers are that standard's.
import { type Diagnostic, errorAt, warningAt } from "../support/diagnostic.js";
import { FileError, fileError, XmlkitError } from "../support/errors.js";
import { host } from "../support/host.js";
import { append } from "../support/memo.js";
import { toFileUrl } from "../support/paths.js";
import { XML_NAMESPACE } from "../support/qname.js";
import { didYouMean } from "../support/suggest.js";
import type { FileReader } from "./entity-loader.js";
import { withoutBackslashes } from "./location.js";
import { attributeValue, childElements, type XmlElement } from "./tree.js";
import { parseDocument } from "./tree-builder.js";
import { encodeUtf8 } from "./utf8.js";

const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

export type IdentifierKind = "system" | "public" | "uri";
type Matching = "exact" | "rewrite" | "suffix" | "delegate";

export interface CatalogEntry {
  /** Normalised. */
  readonly key: string;
  /** An absolute URL. */
  readonly target: string;
  /** Whether a public entry applies even where there is a system identifier (§4.1.1). */
  readonly preferPublic: boolean;
}

type EntryKind = `${IdentifierKind} ${Matching}` | "next";

/** Entries by kind, in document order. */
export type CatalogFile = ReadonlyMap<EntryKind, readonly CatalogEntry[]>;

/** §6.5: each element's kind, the attribute that holds its key, and the one that holds its target. */
const ENTRY_ELEMENTS = new Map<string, readonly [EntryKind, string | undefined, string]>([
  ["system", ["system exact", "systemId", "uri"]],
  ["rewriteSystem", ["system rewrite", "systemIdStartString", "rewritePrefix"]],
  ["systemSuffix", ["system suffix", "systemIdSuffix", "uri"]],
  ["delegateSystem", ["system delegate", "systemIdStartString", "catalog"]],
  ["public", ["public exact", "publicId", "uri"]],
  ["delegatePublic", ["public delegate", "publicIdStartString", "catalog"]],
  ["uri", ["uri exact", "name", "uri"]],
  ["rewriteURI", ["uri rewrite", "uriStartString", "rewritePrefix"]],
  ["uriSuffix", ["uri suffix", "uriSuffix", "uri"]],
  ["delegateURI", ["uri delegate", "uriStartString", "catalog"]],
  ["nextCatalog", ["next", undefined, "catalog"]],
]);

/** Throws FileError where the file cannot be read or is no catalog. A faulty entry is skipped with a warning. */
export function readCatalogFile(path: string, warn: (warning: Diagnostic) => void, read?: FileReader): CatalogFile {
  const entries = new Map<EntryKind, CatalogEntry[]>();
  const pending = [{ element: readRoot(path, read), base: toFileUrl(path), preferPublic: true }];
  for (let scope = pending.pop(); scope; scope = pending.pop()) {
    const { element } = scope;
    if (element.namespace !== CATALOG_NAMESPACE) continue;
    const skip = (problem: string, hint?: string): void =>
      warn(warningAt(element, "catalog-entry", `<${element.written}> ${problem}, so it is skipped`, hint));
    const base = absolute(attributeValue(element, "base", XML_NAMESPACE) ?? "", scope.base) ?? scope.base;
    const prefer = attributeValue(element, "prefer")?.trim();
    const preferPublic = prefer === undefined ? scope.preferPublic : prefer !== "system";
    const rule = ENTRY_ELEMENTS.get(element.local);
    if (element.local === "catalog" || element.local === "group") {
      for (const child of childElements(element).reverse()) pending.push({ element: child, base, preferPublic });
    } else if (rule) {
      const [kind, keyName, targetName] = rule;
      const key = keyName === undefined ? "" : attributeValue(element, keyName);
      const target = absolute(attributeValue(element, targetName), base);
      if (key === undefined) skip(`has no ${keyName} attribute`);
      else if (target === undefined) skip(`has no usable ${targetName} attribute`);
      else {
        const normalized = kind.startsWith("public") ? normalizePublicId(key) : normalizeUri(key);
        append(entries, kind, { key: normalized, target, preferPublic });
      }
    } else {
      const hint = didYouMean(element.local, ENTRY_ELEMENTS.keys(), (name) => `<${name}>`);
      skip("is not a catalog entry", hint);
    }
  }
  return entries;
}

function readRoot(path: string, read: FileReader | undefined): XmlElement {
  let root: XmlElement;
  try {
    root = parseDocument(read?.(path) ?? host.readFile(path), { file: path }).root;
  } catch (error) {
    // Not a DocumentError: that would read as a verdict on the user's documents.
    throw error instanceof XmlkitError ? new FileError(error.diagnostics) : fileError("read", path, error);
  }
  if (root.local === "catalog" && root.namespace === CATALOG_NAMESPACE) return root;
  const hint = `its root must be <catalog xmlns="${CATALOG_NAMESPACE}">`;
  throw new FileError([errorAt(root, "not-a-catalog", `${path} is not an OASIS XML catalog`, hint)]);
}

function absolute(reference: string | undefined, base: string): string | undefined {
  if (reference === undefined) return undefined;
  const url = reference.trim().replace(/^(?=[a-z]:[\\/])/i, "file:///");
  return URL.canParse(url, base) ? new URL(url, base).href : undefined;
}

/** §6.2 */
export function normalizePublicId(id: string): string {
  return id.replace(/[ \t\r\n]+/g, " ").trim();
}

/** §6.3: what a URI may not hold is percent-encoded, with upper-case digits. A backslash parts folders. */
export function normalizeUri(uri: string): string {
  return withoutBackslashes(uri.trim()).replace(/%[\da-fA-F]{2}|[^!-~]+|["<>\\^`{|}]/g, (found) => {
    return found.startsWith("%")
      ? found.toUpperCase()
      : Array.from(encodeUtf8(found), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  });
}
