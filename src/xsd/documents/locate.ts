// Works out where a schema file is, from a location as written, the file that holds it, and the catalogs.
// A "place" is the outcome: a local path, or a remote address that only a resolver can answer.
import { type Diagnostic, errorAt, type Location, quote } from "../../support/diagnostic.js";
import { host } from "../../support/host.js";
import type { Content } from "../../support/source.js";
import { type Catalog, catalogHint } from "../../xml/catalog.js";
import { resolveLocation, withoutBackslashes } from "../../xml/location.js";

/** What a schema file asks for. All the fields are absent for a file that the caller named. */
export interface SchemaRequest {
  /** The `schemaLocation`, as written. */
  readonly location?: string;
  readonly namespace?: string;
  /** The file that holds the reference. */
  readonly from?: string;
}

/**
 * Gives a schema file from somewhere other than the disk. `place` is its path, resolved against the referring file and
 * the catalogs, or its remote address. Giving nothing falls back to the disk; throwing says that the file is missing.
 */
export type SchemaResolver<Answer = Content | undefined | Promise<Content | undefined>> = (
  place: string,
  request: SchemaRequest,
) => Answer;

/** A schema file that has been read, under the name that diagnostics give it. */
export interface NamedDocument {
  readonly file: string;
  readonly content: Content;
}

/** Whether a place is a URL or a URN. A scheme needs two letters or more, since one letter is a Windows drive. */
export function isRemote(place: string): boolean {
  return /^[a-z][a-z0-9+.-]+:\/\/|^urn:/i.test(place);
}

/** The places to look for a file, best first: what the catalogs say, the location itself, then the namespace. */
export function placesFor({ location, namespace, from = "" }: SchemaRequest, catalog: Catalog | undefined): string[] {
  const mapped = (uri: string): string | undefined =>
    catalog?.resolveUri(uri) ?? catalog?.resolveExternal({ systemId: uri });
  const places: (string | undefined)[] = [];
  if (location !== undefined) {
    const address = addressOf(location, from);
    places.push(mapped(location), mapped(address), address);
  }
  if (namespace) places.push(mapped(namespace) ?? catalog?.resolveExternal({ publicId: namespace }));
  return [...new Set(places.filter((place) => place !== undefined))];
}

/** A location, resolved against the file or address `from`. */
export function addressOf(location: string, from: string): string {
  const slashed = withoutBackslashes(location);
  if (isRemote(from) && URL.canParse(slashed, from)) return new URL(slashed, from).href;
  return resolveLocation(location, from) ?? slashed;
}

/** The error for an address that nothing maps to a file. `verb` says what was tried, such as "import". */
export function refuseRemote(at: Location, verb: string, address: string): Diagnostic {
  const message = `cannot ${verb} ${quote(address, 300)}: xmlkit never uses the network`;
  return errorAt(at, "remote-schema", message, catalogHint(address));
}

/** A key that is the same for every path to one file, through links too. */
export function identityOf(place: string): string {
  return isRemote(place) ? place : host.realPath(place);
}

/** The bytes of a local file, or nothing for a remote address. */
export function readLocal(place: string): Uint8Array | undefined {
  return isRemote(place) ? undefined : readRegularFile(place);
}

/** Reads a path that a schema chose. A device or a pipe, which might never end, is refused. */
export function readRegularFile(path: string): Uint8Array {
  if (host.stat(path)?.kind === "other") throw new Error("it is not a regular file");
  return host.readFile(path);
}
