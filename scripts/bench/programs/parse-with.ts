// parse-with MODULE|fast-xml-parser DOCUMENT: reads a document of CLDR locales into objects, and counts the locales.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [parser, path] = process.argv.slice(2);
const bytes = readFileSync(path);
if (parser === "fast-xml-parser") {
  const { XMLParser } = await import("fast-xml-parser");
  console.log([new XMLParser({ ignoreAttributes: false }).parse(bytes).locales.ldml].flat().length);
} else {
  const { parse } = await import(pathToFileURL(parser).href);
  console.log(parse(bytes).value.ldml.length);
}
