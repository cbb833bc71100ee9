// Fuzzes `infer` with damaged profiles and odd documents. libxml2 judges the inferred schemas.
import assert from "node:assert/strict";
import { infer } from "../../../src/infer/index.js";
import { readProfile } from "../../../src/infer/profile/read-profile.js";
import { writeProfile } from "../../../src/infer/profile/write-profile.js";
import { STYLES } from "../../../src/infer/styles.js";
import { toSchema } from "../../../src/infer/to-schema.js";
import { DocumentError, UsageError } from "../../../src/support/errors.js";
import { libxml2Verdict } from "../libxml2.js";
import { mutateBytes } from "../mutate/bytes.js";
import { mutateJson } from "../mutate/json.js";
import { mutateMarkup } from "../mutate/markup.js";
import { attempt } from "../refusal.js";
import { DOCUMENT_VOCABULARY, DOCUMENTS } from "../seeds/documents.js";
import { publicDocuments } from "../seeds/public-data.js";
import { compareVerdicts, inputOf, type Target } from "../target.js";
import { READING_EXPLANATIONS } from "./reading.js";
import { ourVerdict } from "./validation.js";

const STRANGERS = [null, true, 0, -1, 0.5, 2 ** 53, "", " ", "__proto__", "{urn:p}x", "xml", "\0", "\ud800", [], {}];
const TOKENS = [...'{}[]",:0-9', "null", "1e999", "\\u0000", '"__proto__":0,', "\ufeff"];

/**
 * A profile is refused, or survives saving and gives a schema that compiles.
 * The profile of a mutated document must be taken, and its schema must accept that document.
 */
export const profilesTarget: Target = {
  async generator(shared) {
    const documents = [...DOCUMENTS, ...publicDocuments(shared).filter((_, index) => index % 100 === 0)];
    const profiles = (await Promise.all(documents.map(profileOf))).filter((profile) => profile !== undefined);
    return (random) => {
      const way = random.below(6);
      if (way < 2)
        return inputOf({ "document.xml": mutateMarkup(random, random.pick(documents), DOCUMENT_VOCABULARY, 8) });
      const seed = random.pick(profiles);
      return inputOf({
        "profile.json": way === 2 ? mutateBytes(random, seed, TOKENS) : mutateJson(random, seed, STRANGERS),
      });
    };
  },
  async check(input, ask) {
    const document = input["document.xml"];
    const saved = document ? await profileOf(document) : input["profile.json"];
    if (saved === undefined) return { accepted: false };
    const { value: profile, complaint } = attempt(UsageError, () => readProfile(saved, "profile.json"));
    assert(profile || !document, `a profile that xmlkit wrote is refused: ${complaint}`);
    if (!profile) return { accepted: false };
    const written = writeProfile(profile);
    assert.equal(writeProfile(readProfile(written, "again.json")), written, "saving changes the profile");

    const options = { style: STYLES[saved.length % STYLES.length], fileName: "schema.xsd" };
    const result = attempt(UsageError, () => toSchema(profile, options)).value;
    if (!result) return { accepted: false };
    const files = inputOf(Object.fromEntries(result.files.map(({ name, text }) => [name, text])));
    const mayRefuse = result.notes.some(({ code }) => code === "undeclarable-root");
    const inferred = mayRefuse ? files : { ...input, ...files };
    const ours = ourVerdict(inferred);
    // No declaration can make up for a hint that is no URI.
    if (/attribute xsi:\w*schemaLocation/i.test(ours.document ?? "")) return { accepted: false };
    assert.equal(ours.schema ?? ours.document, undefined, `the inferred schema fails: ${ours.schema ?? ours.document}`);
    const theirs = ask(() => libxml2Verdict(inferred));
    return compareVerdicts(undefined, theirs?.schema ?? theirs?.document);
  },
  explanations: [...READING_EXPLANATIONS],
};

async function profileOf(document: string | Uint8Array): Promise<string | undefined> {
  try {
    return (await infer({ bytes: Buffer.from(document) }, { fileName: "schema.xsd" })).profile;
  } catch (error) {
    if (error instanceof DocumentError || error instanceof UsageError) return undefined;
    throw error;
  }
}
