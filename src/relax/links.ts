// The includes, imports and redefines that tie the user's schema files together.
import type { Schema } from "../schema/index.js";
import { append } from "../support/memo.js";
import { dirname, isAbsolute, relative, resolve } from "../support/paths.js";
import { locationAttributeOf } from "../wsdl/index.js";
import { resolveLocation } from "../xml/location.js";
import { attributeValue, type XmlElement } from "../xml/tree.js";
import { identityOf, isRemote } from "../xsd/documents/locate.js";

/** An include, import or redefine that led from one of the user's files to another. */
export interface SchemaLink {
  readonly from: string;
  readonly to: string;
  readonly source: XmlElement;
  /** The `schemaLocation` and `namespace` attributes of `source`. */
  readonly location: string | undefined;
  readonly namespace: string | undefined;
  /** The path from the folder of `from` to the file. It is set only for a relative location that needs no catalog. */
  readonly path: string | undefined;
  /** Whether a catalog or a resolver found the file. */
  readonly isMapped: boolean;
}

export function linksOf({ documents }: Schema): SchemaLink[] {
  const own = new Set(documents.filter(({ builtIn }) => !builtIn).map(({ xml }) => xml.file));
  // A document with no target namespace is listed once for each namespace that includes it, with the same references.
  const links = new Map<XmlElement, SchemaLink>();
  for (const { xml, references } of documents) {
    for (const { source, file: to } of references) {
      if (to === undefined || !own.has(to)) continue;
      const from = xml.file;
      const location = attributeValue(source, locationAttributeOf(source))?.trim();
      const target = location === undefined || isRemote(from) ? undefined : resolveLocation(location, from);
      const isMapped = target === undefined || (target !== to && identityOf(target) !== identityOf(to));
      const isRelative = !isMapped && !isAbsolute(location ?? "") && !/^(file:|\\)/i.test(location ?? "");
      const path = isRelative ? relative(dirname(resolve(from)), resolve(target)) : undefined;
      links.set(source, { from, to, source, location, namespace: attributeValue(source, "namespace"), path, isMapped });
    }
  }
  return [...links.values()];
}

/**
 * Gives a function from some files to all the files that they reach. `ways` says how each link may be followed: "back"
 * leads only from the file that is referred to, to the file that refers to it.
 */
export function reachableBy(
  links: readonly SchemaLink[],
  ways: (link: SchemaLink) => "both" | "back" | "neither",
): (seeds: readonly string[]) => Set<string> {
  const next = new Map<string, string[]>();
  for (const link of links) {
    if (ways(link) !== "neither") append(next, link.to, link.from);
    if (ways(link) === "both") append(next, link.from, link.to);
  }
  return (seeds) => {
    const reached = new Set(seeds);
    for (const file of reached) for (const other of next.get(file) ?? []) reached.add(other);
    return reached;
  };
}
