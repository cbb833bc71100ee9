// read-records MODULE DOCUMENT: streams a document of CLDR locales, and counts the locales.
import { createReadStream } from "node:fs";
import { pathToFileURL } from "node:url";

const [module, path] = process.argv.slice(2);
const { records } = await import(pathToFileURL(module).href);
let count = 0;
for await (const _ of records(createReadStream(path), "/locales/ldml")) count++;
console.log(count);
