// Holds the samples that a schema refuses in memory, since each round of `--extend` looks at them again. They come from
// the reader's events and not from its tree, so that inclusions and fragments are read as everywhere else in `infer`.
import type { ValueContext } from "../../datatypes/index.js";
import { type Location, startLocationOf } from "../../support/diagnostic.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import type { XmlHandler, XmlName } from "../../xml/events.js";
import { NameTable } from "../../xml/name-table.js";
import { readerOptionsFor } from "../../xml/open-reader.js";
import { readXml } from "../../xml/read.js";
import { decodeUtf8 } from "../../xml/utf8.js";
import type { SampleSet } from "../revisit/samples.js";

export interface SampleElement {
  readonly name: XmlName;
  readonly at: Location;
  readonly attributes: readonly { readonly name: XmlName; readonly value: string }[];
  readonly children: SampleElement[];
  /** All the text that stands directly in the element. */
  text: string;
  readonly scope: ValueContext;
}

/** The root of each document. */
export async function readSamples({ sources, reading, signal }: SampleSet): Promise<SampleElement[]> {
  const roots: SampleElement[] = [];
  const open: SampleElement[] = [];
  const handler: XmlHandler = {
    startElement(name, cursor) {
      const parent = open.at(-1);
      const attributes = cursor.attributes
        .slice(0, cursor.attributeCount)
        .map((each) => ({ name: each.name, value: each.value() }));
      const scope = parent && cursor.declarations.length === 0 ? parent.scope : scopeOf(cursor.namespacesInScope());
      const element = { name, at: startLocationOf(cursor), attributes, children: [], text: "", scope };
      (parent?.children ?? roots).push(element);
      open.push(element);
    },
    endElement: () => void open.pop(),
    text(bytes, start, end) {
      open[open.length - 1].text += decodeUtf8(bytes, start, end);
    },
    // The user has been warned of each entity that is not read.
    skippedEntity() {},
  };
  const options = { ...readerOptionsFor(reading), names: new NameTable() };
  for (const source of sources) await readXml(source, handler, options, signal);
  return roots;
}

function scopeOf(bindings: ReadonlyMap<string, string>): ValueContext {
  return { resolvePrefix: (prefix) => bindings.get(prefix) ?? (prefix === "" ? "" : undefined) };
}

export function xsiValue({ attributes }: SampleElement, local: string): string | undefined {
  return attributes.find(({ name }) => name.namespace === XSI_NAMESPACE && name.local === local)?.value;
}
