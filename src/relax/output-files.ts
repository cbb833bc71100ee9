// Names the files of the result, and adjusts each `schemaLocation` so that it still leads to the right file from there.

import type { Schema } from "../schema/index.js";
import { listOf } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, withSlashes } from "../support/paths.js";
import { locationAttributeOf } from "../wsdl/index.js";
import { markup, setAttribute, writeXml } from "../xml/edit/index.js";
import { encodeText } from "../xml/encode.js";
import { isRemote } from "../xsd/documents/locate.js";
import { XML_SCHEMA_FILE } from "../xsd/documents/xml-namespace.js";
import { namedDocuments } from "../xsd/index.js";
import { linksOf, reachableBy, type SchemaLink } from "./links.js";
import type { SchemaEditor } from "./schema-editor.js";

export interface RelaxedFile {
  /** The file's path under the output folder, with `/` between its parts. */
  readonly name: string;
  /** The path or address that the file was read from. */
  readonly source: string;
  readonly changed: boolean;
  readonly text: string;
  /** The text in the file's own encoding, with its byte-order mark. */
  readonly bytes: Uint8Array;
}

export interface RelaxedSet {
  /** The main file first. */
  readonly files: readonly RelaxedFile[];
  /** A catalog for the output folder, where files that did not change still need one. */
  readonly catalog?: { readonly name: string; readonly text: string };
}

type EditorsByFile = ReadonlyMap<string, SchemaEditor>;
type BytesByFile = ReadonlyMap<string, Uint8Array>;

const EXTERNAL = "external";

/** The layout of a folder in which every location must lead to a copy. */
interface CompleteLayout {
  /** Whether all files go side by side. Mono's xsd looks for every location in the working folder. */
  readonly isFlat: boolean;
  /** Makes the caller's own edits to locations, given the name of each file. */
  readonly relink: (names: ReadonlyMap<string, string>) => void;
}

/** Every file of the schema, for an output folder. `originals` has the bytes that each file was read as. */
export function filesForFolder(
  schema: Schema,
  editors: EditorsByFile,
  originals: BytesByFile,
  complete?: CompleteLayout,
): RelaxedSet {
  const links = linksOf(schema);
  const named = namedDocuments(schema);
  const names = outputNames([...editors.keys()], named, links);
  const flatNames = new Set<string>();
  for (const [file, name] of complete?.isFlat ? names : []) names.set(file, unusedName(basename(name), flatNames));
  const nameOf = (file: string): string => names.get(file) ?? file;
  const copied = complete ? new Set(editors.keys()) : filesReadAsCopies(editors, named, links);
  complete?.relink(names);
  const entries = new Map<string, string>();
  for (const link of links) {
    const { from, to, path, location, namespace } = link;
    const wanted = relative(dirname(`/${nameOf(from)}`), `/${nameOf(to)}`);
    const spell = complete ? asJavaUri : asUri;
    const isRight = path !== undefined && join(dirname(nameOf(from)), path) === join(nameOf(to));
    if (isRight && (!complete || link.source.fromEntity || location === spell(path))) continue;
    const address = location ?? namespace;
    if (copied.has(to) && !link.source.fromEntity) setLocation(editors, link, spell(wanted));
    else if (address !== undefined && (copied.has(to) || link.isMapped)) entries.set(address, asUri(nameOf(to)));
  }
  const files = [...editors].map(([file, editor]) => fileFrom(editor, nameOf(file), originals));
  if (entries.size === 0) return { files };
  const taken = new Set([...names.values()].map((name) => name.toLowerCase()));
  return { files, catalog: { name: unusedName("catalog.xml", taken), text: catalogOf(entries) } };
}

/** The main file alone, to be saved as `output`. Throws UsageError if another file would have to change too. */
export function mainFileAlone(
  schema: Schema,
  editors: EditorsByFile,
  originals: BytesByFile,
  output: string,
): RelaxedSet {
  const [[main, editor]] = editors;
  const links = linksOf(schema);
  const isMoved = dirname(resolve(output)) !== dirname(resolve(main));
  // A file that includes the main one would go on reading the original.
  const referrers = new Set(links.filter(({ to }) => to === main && editor.isChanged).map(({ from }) => from));
  const others = [...editors].filter(([file, { isChanged }]) => file !== main && (isChanged || referrers.has(file)));
  if (others.length > 0) {
    const files = others.map(([file]) => file);
    const message = `${listOf(files, "and", 5)} would change, and not only ${main}`;
    throw new UsageError(message, "pass -o DIR to write every file of the schema");
  }
  for (const link of isMoved ? links : []) {
    if (link.from !== main || link.path === undefined || link.source.fromEntity) continue;
    setLocation(editors, link, asUri(link.to === main ? basename(output) : relative(dirname(output), link.to)));
  }
  return { files: [fileFrom(editor, basename(output), originals)] };
}

/**
 * The files that the result must read from the output folder, and not from where they were. A schema must never load
 * both forms of a file. So the set spreads along relative locations, and to every file that refers to one in the set.
 */
function filesReadAsCopies(
  editors: EditorsByFile,
  named: readonly string[],
  links: readonly SchemaLink[],
): Set<string> {
  const changed = new Set([...editors].filter(([, { isChanged }]) => isChanged).map(([file]) => file));
  // If all the files that refer to a file change anyway, they may as well stop needing a catalog or an absolute path.
  const referredByUnchanged = new Set(links.filter(({ from }) => !changed.has(from)).map(({ to }) => to));
  const relinked = links.map(({ to }) => to).filter((file) => !referredByUnchanged.has(file));
  return reachableBy(links, ({ path }) => (path === undefined ? "back" : "both"))([...named, ...changed, ...relinked]);
}

/**
 * The name of each file under the output folder. Files that relative locations tie together keep their relative places.
 * Such a cluster goes under `external/` if it lies outside the folder of the main cluster.
 */
function outputNames(
  files: readonly string[],
  named: readonly string[],
  links: readonly SchemaLink[],
): Map<string, string> {
  const clusterOf = reachableBy(links, ({ path }) => (path === undefined ? "neither" : "both"));
  const names = new Map<string, string>();
  const taken = new Set<string>();
  let mainFolder: string | undefined;
  for (const seeds of [named, ...files.map((file) => [file])]) {
    if (names.has(seeds[0]) || seeds[0] === XML_SCHEMA_FILE) continue;
    const paths = new Map([...clusterOf(seeds)].map((file) => [file, pathOf(file)]));
    const root = commonFolder([...paths.values()]);
    mainFolder ??= root;
    const prefix = contains(mainFolder, root)
      ? relative(mainFolder, root)
      : unusedName(join(EXTERNAL, basename(root)), taken);
    for (const [file, path] of paths) names.set(file, withSlashes(join(prefix, relative(root, path))));
  }
  for (const name of names.values()) taken.add(name.toLowerCase());
  if (files.includes(XML_SCHEMA_FILE)) names.set(XML_SCHEMA_FILE, unusedName("xml.xsd", taken));
  return names;
}

/** A file that came from a stream or a resolver is given a path to stand for it. */
function pathOf(file: string): string {
  if (file.startsWith("<")) return resolve("schema.xsd");
  return isRemote(file) ? resolve("/", ...file.split(/[:/?#]+/)) : resolve(file.replace(/\.gz$/, ""));
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0]);
  for (const path of paths) while (!contains(folder, path) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return withSlashes(way).split("/")[0] !== ".." && !isAbsolute(way);
}

/** `name`, with a number if it is taken in any letter case. The result is added to `taken`. */
function unusedName(name: string, taken: Set<string>): string {
  const extension = extname(name);
  let fresh = name;
  for (let n = 2; taken.has(fresh.toLowerCase()); n++)
    fresh = `${name.slice(0, name.length - extension.length)}-${n}${extension}`;
  taken.add(fresh.toLowerCase());
  return fresh;
}

function setLocation(editors: EditorsByFile, { from, source }: SchemaLink, uri: string): void {
  const editor = editors.get(from);
  if (editor) setAttribute(editor.edit(source), locationAttributeOf(source), uri);
}

/** A path spelled as Java's `File.toURI` does. xjc takes two spellings of one file for two files. */
export function asJavaUri(path: string): string {
  return withSlashes(path).replace(/[^\w.~!$&'()*+,;=@/\u00a1-\uffff-]/g, encodeURIComponent);
}

function asUri(path: string): string {
  return withSlashes(path).split("/").map(encodeURIComponent).join("/");
}

function fileFrom(editor: SchemaEditor, name: string, originals: BytesByFile): RelaxedFile {
  const { document, isChanged: changed } = editor;
  const text = editor.toText();
  const bytes = (changed ? undefined : originals.get(document.file)) ?? encodeText(text, document);
  return { name, source: document.file, changed, text, bytes };
}

function catalogOf(entries: ReadonlyMap<string, string>): string {
  const lines = [...entries].flatMap(([address, uri]) => [
    markup("uri", { name: address, uri }),
    markup("system", { systemId: address, uri }),
  ]);
  return writeXml(markup("catalog", { xmlns: "urn:oasis:names:tc:entity:xmlns:xml:catalog" }, lines));
}
