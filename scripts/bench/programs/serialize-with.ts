// serialize-with MODULE|fast-xml-parser DOCUMENT: reads a document into objects, and prints the seconds that it takes to
// write them as indented XML in UTF-8. The encoding counts, since a string made by `+` is not joined until it is used.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

async function writerFor(name: string, bytes: Buffer): Promise<() => string> {
  if (name === "fast-xml-parser") {
    const { XMLBuilder, XMLParser } = await import("fast-xml-parser");
    const value = new XMLParser({ ignoreAttributes: false }).parse(bytes);
    return () => new XMLBuilder({ ignoreAttributes: false, format: true }).build(value);
  }
  const { parse, serialize } = await import(pathToFileURL(name).href);
  const root = parse(bytes);
  return () => serialize(root);
}

const [name, path] = process.argv.slice(2);
const write = await writerFor(name, readFileSync(path));
const start = performance.now();
Buffer.from(write());
console.log((performance.now() - start) / 1000);
