// The check of the targets whose input is schema.xsd, what it includes, and document.xml.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadSchemaSync } from "../../../src/load/sync.js";
import type { Schema } from "../../../src/schema/index.js";
import { SchemaError } from "../../../src/support/errors.js";
import { validateSync } from "../../../src/validate/index.js";
import { present } from "../../../test/helpers/environment.js";
import { judgeWithXerces, XERCES } from "../../../test/helpers/judges.js";
import { libxml2Verdict, type SchemaVerdict } from "../libxml2.js";
import { attempt, complaintOf } from "../refusal.js";
import {
  type Ask,
  compareVerdicts,
  type Explanation,
  type Input,
  type Outcome,
  type Target,
  textOf,
} from "../target.js";

/** Compiles from the input alone: a mutated location never reaches the disk. */
export function compileInput(input: Input, name = "schema.xsd"): { value?: Schema; complaint?: string } {
  const resolver = (path: string): Uint8Array => {
    if (!Object.hasOwn(input, path)) throw new Error("there is no such file");
    return input[path];
  };
  return attempt(SchemaError, () => loadSchemaSync(name, { resolver }));
}

export function ourVerdict(input: Input): SchemaVerdict {
  const { value: schema, complaint } = compileInput(input);
  if (!schema || !input["document.xml"]) return { schema: complaint };
  const { valid, diagnostics } = validateSync(schema, input["document.xml"]);
  return valid ? {} : { document: complaintOf(diagnostics) };
}

export function checkValidation(input: Input, ask: Ask): Outcome {
  const ours = ourVerdict(input);
  // The judges unroll counts, or refuse large ones.
  const isJudged = !/Occurs="\d{4}/.test(textOf(input["schema.xsd"]));
  const theirs = (isJudged && ask(() => libxml2Verdict(input))) || ours;
  const part = ours.schema === undefined && theirs.schema === undefined ? "document" : "schema";
  const { accepted, disagreement } = compareVerdicts(ours[part], theirs[part]);
  return { accepted, disagreement: disagreement && `${part}: ${disagreement}` };
}

export const XERCES_APPEAL: Target["appeal"] = {
  reason: "Xerces sides with xmlkit against libxml2",
  upholds(inputs) {
    if (!XERCES.every(present)) return inputs.map(() => false);
    const folder = mkdtempSync(join(tmpdir(), "xmlkit-appeal-"));
    try {
      const jobs = inputs.map((input, index) => {
        const at = (name: string): string => join(folder, String(index), name);
        mkdirSync(at(""));
        for (const [name, bytes] of Object.entries(input)) writeFileSync(at(name), bytes);
        return { schema: at("schema.xsd"), documents: input["document.xml"] ? [at("document.xml")] : [] };
      });
      return judgeWithXerces(jobs).map(({ compiles, documents }, index) => {
        const ours = ourVerdict(inputs[index]);
        if (compiles !== (ours.schema === undefined)) return false;
        // Where the dispute is about the schema, libxml2 said nothing of the document, and Xerces alone judges it.
        return !compiles || documents.every(({ valid }) => valid === (ours.document === undefined));
      });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};

export const VALIDATION_EXPLANATIONS: readonly Explanation[] = [
  {
    said: /xmlkit refuses: .*" is not a valid targetNamespace; expected a URI that is not empty/,
    reason: "both judges take an empty targetNamespace, which is no namespace name (Namespaces in XML §2.2)",
  },
  {
    said: /judge refuses: .*not determinist/,
    input: /<xs:choice\s*(\/>|><\/)/,
    reason: "an empty choice matches nothing, so no document can meet the ambiguity that the judges see",
  },
  {
    said: /xmlkit refuses: .*a content model that nothing satisfies/,
    input: /choice[^>]*>\s*(<[^>]*maxOccurs="0"[^>]*>\s*(<\/\w+:element>\s*)?)*<\/\w+:choice|choice\s*\/>/,
    reason: "the judges pass over a choice without members, which matches nothing (Part 1 §3.8.4)",
  },
  {
    said: /judge refuses: .*'-?\d{10,}' is not a valid value/,
    input: /:gYear"/,
    reason: "the judges hold a year in a machine integer, and Part 2 §3.2.7 sets no bound",
  },
  {
    said: /judge refuses: .*does not resolve/,
    input: /\sname="( [^"]*|[^"]* )"/,
    reason: "the judges keep the white space around a component's name, which xs:NCName collapses",
  },
];
