// Fuzzes migration plans. JSON.parse judges whether a plan is JSON at all.
import assert from "node:assert/strict";
import { loadSchemaSync, migrate, UsageError, validateSync } from "../../../src/index.js";
import { PLAN_FORMAT } from "../../../src/migrate/plan/mistakes.js";
import { readJson } from "../../../src/support/json.js";
import { mutateBytes } from "../mutate/bytes.js";
import { mutateJson } from "../mutate/json.js";
import { attempt } from "../refusal.js";
import { PLAN, PLAN_DOCUMENT, PLAN_SCHEMAS } from "../seeds/plans.js";
import { compareVerdicts, inputOf, type Target, textOf } from "../target.js";

const PATHS = ["/r", "*", "/r/*", "box/item", "code/text()", "@id", "../..", "text()", "x:y", "v[@xsi:type='Bike']"];
const STRANGERS = [null, true, 0, "", "__proto__", "\0", "\ud800", [], {}, ...PATHS];
const TOKENS = [...'{}[]",:0-9\\/@*', "null", "1e999", "\\u0000", '"__proto__":0,'];

const [from, to] = PLAN_SCHEMAS.map((text, i) => loadSchemaSync({ text, name: `v${i + 1}.xsd` }));

/** A plan is refused, or gives a valid result that a second run leaves alone. */
export const plansTarget: Target = {
  generator: () => (random) =>
    inputOf({
      "plan.json": random.below(3) === 0 ? mutateBytes(random, PLAN, TOKENS) : mutateJson(random, PLAN, STRANGERS),
    }),
  async check(input, ask) {
    const bytes = input["plan.json"];
    const ours = attempt(UsageError, () => readJson(textOf(bytes), "plan.json", PLAN_FORMAT));
    const theirs = ask(() => nativeReading(textOf(bytes)));
    if (!ours.value || !theirs || theirs.complaint) return compareVerdicts(ours.complaint, theirs?.complaint);
    try {
      const options = { plan: { bytes }, allowLoss: bytes.length % 2 === 0 };
      const { text } = await migrate(from, to, { text: PLAN_DOCUMENT }, options);
      if (text === undefined) return { accepted: true };
      assert.deepEqual(validateSync(to, text).diagnostics, []);
      assert.equal((await migrate(from, to, { text }, options)).outcome, "unchanged");
      return { accepted: true };
    } catch (error) {
      if (error instanceof UsageError) return { accepted: false };
      throw error;
    }
  },
  explanations: [
    { reason: "A plan may not give one name twice", said: /is given twice/ },
    { reason: "A plan has a limit on nesting", said: /nested too deeply/ },
  ],
};

function nativeReading(text: string): { value?: unknown; complaint?: string } {
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { complaint: String(error) };
  }
}
