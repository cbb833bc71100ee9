import type { Schema } from "../schema/index.js";
import { dirname, isAbsolute, relative, resolve } from "../support/paths.js";
import { resolveLocation } from "../xml/location.js";
import { attributeValue, type XmlElement } from "../xml/tree.js";
import { identityOf, isRemote } from "../xsd/documents/locate.js";

/** An include, import or redefine that led from one of the user's files to another. */
export interface Link {
  readonly from: string;
  readonly to: string;
  readonly source: XmlElement;
  readonly location: string | undefined;
  readonly namespace: string | undefined;
  /** The way from the folder of `from`, where the location is a relative one that needs no catalog. */
  readonly path: string | undefined;
  /** Whether a catalog or a resolver found the file. */
  readonly isMapped: boolean;
}

export function linksOf({ documents }: Schema): Link[] {
  const own = new Set(documents.filter(({ builtIn }) => !builtIn).map(({ xml }) => xml.file));
  // The references of a chameleon come once for each namespace.
  const links = new Map<XmlElement, Link>();
  for (const { xml, references } of documents) {
    for (const { source, file: to } of references) {
      if (to === undefined || !own.has(to)) continue;
      const from = xml.file;
      const location = attributeValue(source, "schemaLocation")?.trim();
      const place = location === undefined || isRemote(from) ? undefined : resolveLocation(location, from);
      const isMapped = place === undefined || (place !== to && identityOf(place) !== identityOf(to));
      const isRelative = !isMapped && !isAbsolute(location ?? "") && !/^(file:|\\)/i.test(location ?? "");
      const path = isRelative ? relative(dirname(resolve(from)), resolve(place)) : undefined;
      links.set(source, { from, to, source, location, namespace: attributeValue(source, "namespace"), path, isMapped });
    }
  }
  return [...links.values()];
}

/** Gives a function from some files to all that they reach, following each link in the directions that `ways` allows. */
export function spreader(
  links: readonly Link[],
  ways: (link: Link) => "both" | "back" | "neither",
): (seeds: readonly string[]) => Set<string> {
  const next = new Map<string, string[]>();
  const connect = (from: string, to: string): void => {
    if (!next.get(from)?.push(to)) next.set(from, [to]);
  };
  for (const link of links) {
    if (ways(link) !== "neither") connect(link.to, link.from);
    if (ways(link) === "both") connect(link.from, link.to);
  }
  return (seeds) => {
    const reached = new Set(seeds);
    for (const file of reached) for (const other of next.get(file) ?? []) reached.add(other);
    return reached;
  };
}
