// How a document names a schema of any language: <?xml-model href="book.rnc"?> before its root.
// See "Associating Schemas with XML documents 1.0" (W3C, also ISO/IEC 19757-11).
import { formatOf, type SchemaLanguage } from "../../load/languages.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { RNG_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";

export interface ModelInstruction {
  readonly at: SourceRange;
  /** Absent where the instruction is malformed, or has no `href`. */
  readonly href?: string;
  /** What the instruction says of the language, if anything. */
  readonly language?: SchemaLanguage;
  /** The name of the language, where it is one that xmlkit does not have. */
  readonly foreign?: string;
}

const FOREIGN_NAMESPACES: ReadonlyMap<string, string> = new Map([
  ["http://purl.oclc.org/dsdl/schematron", "Schematron"],
  ["http://www.ascc.net/xml/schematron", "Schematron"],
  ["http://purl.oclc.org/dsdl/nvdl/ns/structure/1.0", "NVDL"],
]);
const FOREIGN_EXTENSIONS = { sch: "Schematron", nvdl: "NVDL" } as const;

const MEDIA_TYPES: ReadonlyMap<string, SchemaLanguage> = new Map([
  ["application/relax-ng-compact-syntax", "rnc"],
  ["application/xml-dtd", "dtd"],
]);

/** Gives nothing for an instruction in a named group, which applies only where that group is asked for. */
export function readModelInstruction(data: string, at: SourceRange): ModelInstruction | undefined {
  const given = pseudoAttributes(data);
  if (given?.get("group")) return undefined;
  const href = given?.get("href");
  if (!given || href === undefined) return { at };
  const namespace = given.get("schematypens");
  if (namespace && namespace !== XSD_NAMESPACE && namespace !== RNG_NAMESPACE) {
    return { at, href, foreign: FOREIGN_NAMESPACES.get(namespace) ?? `the language ${namespace}` };
  }
  const extension = namespace ? undefined : formatOf(href, ["sch", "nvdl"]);
  if (extension) return { at, href, foreign: FOREIGN_EXTENSIONS[extension] };
  const mediaType = given.get("type")?.split(";")[0].trim().toLowerCase();
  return { at, href, language: MEDIA_TYPES.get(mediaType ?? "") };
}

/** They are written as the attributes of a start tag are. Undefined if they are malformed. */
function pseudoAttributes(data: string): Map<string, string> | undefined {
  const pair = /([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)')\s*/y;
  const attributes = new Map<string, string>();
  while (pair.lastIndex < data.length) {
    const match = pair.exec(data);
    if (!match || attributes.has(match[1])) return undefined;
    attributes.set(match[1], (match[2] ?? match[3]).replace(/&(#\d+|#x[\da-fA-F]+|lt|gt|amp|quot|apos);/g, referent));
  }
  return attributes;
}

const PREDEFINED: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function referent(reference: string, name: string): string {
  if (!name.startsWith("#")) return PREDEFINED[name];
  // A leading zero makes "x41" the hexadecimal literal "0x41", and leaves decimal digits as they are.
  const codePoint = Number(`0${name.slice(1)}`);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : reference;
}
