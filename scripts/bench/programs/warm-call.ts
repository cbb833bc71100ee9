// warm-call LIBRARY SCHEMA DOCUMENT SECONDS: prints the seconds that one call takes once warm, and its verdicts.
import { readFileSync } from "node:fs";
import { VALIDATORS } from "./validators.js";

const [library, schema, path, budget] = process.argv.slice(2);
const isValid = await VALIDATORS[library](schema);
const document = readFileSync(path);

async function secondsForEachCall(): Promise<number> {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < Number(budget) * 1000; calls++) await isValid(document);
  return (performance.now() - start) / 1000 / calls;
}

await secondsForEachCall();
const seconds = await secondsForEachCall();
const spoiled = Buffer.from(document.toString().replace(/\d{4}-\d\d-\d\d/, "2023-02-30"));
const verdict = `valid: ${await isValid(document)}; with a wrong date: ${await isValid(spoiled)}`;
console.log(JSON.stringify({ seconds, verdict }));
