// validate-with LIBRARY SCHEMA DOCUMENT…: gives its verdicts in xmllint's words.
import { readFileSync } from "node:fs";
import { VALIDATORS } from "./validators.js";

const [library, schema, ...paths] = process.argv.slice(2);
const isValid = await VALIDATORS[library](schema);
for (const path of paths) console.error(path, (await isValid(readFileSync(path))) ? "validates" : "fails to validate");
