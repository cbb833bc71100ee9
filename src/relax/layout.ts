// Where the files of the result go, and the locations that must follow them there.

import type { Schema } from "../schema/index.js";
import { listOf } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, withSlashes } from "../support/paths.js";
import { markup, setAttribute, writeXml } from "../xml/edit/index.js";
import { encodeText } from "../xml/encode.js";
import { isRemote } from "../xsd/documents/locate.js";
import { namedDocuments } from "../xsd/index.js";
import { type Link, linksOf, spreader } from "./links.js";
import type { SchemaEditor } from "./schema-editor.js";

export interface RelaxedFile {
  /** Its path under the output folder, with `/`. */
  readonly name: string;
  /** The file that it was read from. */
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

type Editors = ReadonlyMap<string, SchemaEditor>;
type Originals = ReadonlyMap<string, Uint8Array>;

const EXTERNAL = "external";

export function layOutFolder(schema: Schema, editors: Editors, originals: Originals): RelaxedSet {
  const links = linksOf(schema);
  const named = namedDocuments(schema);
  const names = placeFiles([...editors.keys()], named, links);
  const nameOf = (file: string): string => names.get(file) ?? file;
  const copied = filesReadAsCopies(editors, named, links);
  const entries = new Map<string, string>();
  for (const link of links) {
    const { from, to, path, location, namespace } = link;
    const wanted = relative(dirname(`/${nameOf(from)}`), `/${nameOf(to)}`);
    if (path !== undefined && join(dirname(nameOf(from)), path) === join(nameOf(to))) continue;
    const address = location ?? namespace;
    if (copied.has(to) && !link.source.fromEntity) repoint(editors, link, wanted);
    else if (address !== undefined && (copied.has(to) || link.isMapped)) entries.set(address, asUri(nameOf(to)));
  }
  const files = [...editors].map(([file, editor]) => fileFrom(editor, nameOf(file), originals));
  if (entries.size === 0) return { files };
  const taken = new Set([...names.values()].map((name) => name.toLowerCase()));
  return { files, catalog: { name: unusedName("catalog.xml", taken), text: catalogOf(entries) } };
}

/** The main file alone, saved as `output`. */
export function layOutMain(schema: Schema, editors: Editors, originals: Originals, output: string): RelaxedSet {
  const [[main, editor]] = editors;
  const links = linksOf(schema);
  const isMoved = dirname(resolve(output)) !== dirname(resolve(main));
  // A file that includes the main one would go on reading the original.
  const referrers = new Set(links.filter(({ to }) => to === main && editor.isChanged).map(({ from }) => from));
  const others = [...editors].filter(([file, { isChanged }]) => file !== main && (isChanged || referrers.has(file)));
  if (others.length > 0) {
    const message = `${listOf(
      others.map(([file]) => file),
      "and",
      5,
    )} would change, and not only ${main}`;
    throw new UsageError(message, "pass -o DIR to write every file of the schema");
  }
  for (const link of isMoved ? links : []) {
    if (link.from !== main || link.path === undefined || link.source.fromEntity) continue;
    repoint(editors, link, link.to === main ? basename(output) : relative(dirname(output), link.to));
  }
  return { files: [fileFrom(editor, basename(output), originals)] };
}

/**
 * The files whose copy, rather than their original, must be read. One schema must not load both, so a copy's relative
 * neighbours are copies too, and so is whatever refers to one.
 */
function filesReadAsCopies(editors: Editors, named: readonly string[], links: readonly Link[]): Set<string> {
  const changed = new Set([...editors].filter(([, { isChanged }]) => isChanged).map(([file]) => file));
  // Where every file that refers to it changes anyway, a file is freed of its catalog or absolute path at no cost.
  const pinned = new Set(links.filter(({ from }) => !changed.has(from)).map(({ to }) => to));
  const free = links.map(({ to }) => to).filter((file) => !pinned.has(file));
  return spreader(links, ({ path }) => (path === undefined ? "back" : "both"))([...named, ...changed, ...free]);
}

/** Files that relative locations tie together keep their layout. Each other cluster goes under `external/`. */
function placeFiles(files: readonly string[], named: readonly string[], links: readonly Link[]): Map<string, string> {
  const clusterOf = spreader(links, ({ path }) => (path === undefined ? "neither" : "both"));
  const names = new Map<string, string>();
  const taken = new Set<string>();
  let home: string | undefined;
  for (const seeds of [named, ...files.map((file) => [file])]) {
    if (names.has(seeds[0])) continue;
    const paths = new Map([...clusterOf(seeds)].map((file) => [file, pathOf(file)]));
    const root = commonFolder([...paths.values()]);
    home ??= root;
    const prefix = contains(home, root) ? relative(home, root) : unusedName(join(EXTERNAL, basename(root)), taken);
    for (const [file, path] of paths) names.set(file, withSlashes(join(prefix, relative(root, path))));
  }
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

function unusedName(name: string, taken: Set<string>): string {
  const extension = extname(name);
  let fresh = name;
  for (let n = 2; taken.has(fresh.toLowerCase()); n++)
    fresh = `${name.slice(0, name.length - extension.length)}-${n}${extension}`;
  taken.add(fresh.toLowerCase());
  return fresh;
}

function repoint(editors: Editors, { from, source }: Link, path: string): void {
  const editor = editors.get(from);
  if (editor) setAttribute(editor.edit(source), "schemaLocation", asUri(path));
}

function asUri(path: string): string {
  return withSlashes(path).split("/").map(encodeURIComponent).join("/");
}

function fileFrom(editor: SchemaEditor, name: string, originals: Originals): RelaxedFile {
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
