// The `definitions` of a JSON Schema, which hold only what something refers to.
import { remember } from "../support/memo.js";
import { compareText } from "../support/order.js";
import { conditional, hasTag, type JsonSchema } from "./json-values.js";

/** A longer list of cases is split into definitions. Ajv makes one function of each, and a huge one overflows the stack. */
const MOST_CASES = 24;

export type Case = readonly [tag: string, schema: JsonSchema];

export class JsonDefinitions {
  /** The definitions that have been referred to. Each is written in its turn, so that nothing recurses on types. */
  private readonly wanted = new Map<string, () => JsonSchema>();
  /** The names of the definitions that hold a part of a long list of cases, by their JSON. Equal parts are shared. */
  private readonly parts = new Map<string, string>();

  refer(name: string, write: () => JsonSchema): JsonSchema {
    remember(this.wanted, name, () => write);
    return { $ref: `#/definitions/${encodeURIComponent(name)}` };
  }

  /** Applies the case whose tag is the value of a field. */
  byTag(field: string, cases: readonly Case[]): Record<string, unknown> {
    if (cases.length <= MOST_CASES)
      return { allOf: cases.map(([tag, schema]) => conditional(hasTag(field, [tag]), schema)) };
    const halves = [cases.slice(0, cases.length >> 1), cases.slice(cases.length >> 1)];
    const [first, second] = halves.map((half) => {
      const schema = { type: "object", ...this.byTag(field, half) };
      return this.refer(
        remember(this.parts, JSON.stringify(schema), () => `cases-${this.parts.size + 1}`),
        () => schema,
      );
    });
    const firstTags = halves[0].map(([tag]) => tag);
    return conditional(hasTag(field, firstTags), first, second);
  }

  /** Writes every definition, those that others come to refer to included, in the order of their names. */
  writeAll(): Record<string, JsonSchema> {
    const definitions: [string, JsonSchema][] = [];
    for (const [name, write] of this.wanted) definitions.push([name, write()]);
    return Object.fromEntries(definitions.sort(([a], [b]) => compareText(a, b)));
  }
}
