// The bindings file, as docs/schemas/bindings-1.schema.json describes it.
import { errorAt, quote, startOf } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { nearest } from "../support/suggest.js";

export interface BindingsFile {
  readonly $schema?: string;
  readonly version: 1;
  /** By the name that `xmlkit model` shows, or that of a built-in type such as `xs:date`. */
  readonly types?: Readonly<Record<string, TypeBinding>>;
}

export interface TypeBinding {
  readonly name?: string;
  readonly adapter?: AdapterBinding;
  readonly properties?: Readonly<Record<string, PropertyBinding>>;
}

export interface PropertyBinding {
  readonly name?: string;
  /** Hides a wrapper element, so that the property holds what the wrapper holds. */
  readonly unwrap?: boolean;
  readonly adapter?: AdapterBinding;
}

export interface AdapterBinding {
  /** As the generated module will import it. */
  readonly module: string;
  /** By default, the default export. */
  readonly export?: string;
}

/** Refuses an entry, which `place` leads to. */
export type Refuse = (place: readonly string[], message: string, hint?: string) => never;

export function refuseIn(file: string): Refuse {
  return (place, message, hint) => {
    const where = place.length > 0 ? `${place.join(".")}: ` : "";
    throw new UsageError([errorAt(startOf(file), "bad-bindings", where + message, hint)]);
  };
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = nearest(word, candidates);
  return meant && `did you mean ${meant}?`;
}

type Rule = "string" | "boolean" | "any" | { readonly each: Rule } | { readonly fields: ReadonlyMap<string, Rule> };

const record = (fields: Record<string, Rule>): Rule => ({ fields: new Map(Object.entries(fields)) });
const ADAPTER = record({ module: "string", export: "string" });
const PROPERTY = record({ name: "string", unwrap: "boolean", adapter: ADAPTER });
const TYPE = record({ name: "string", adapter: ADAPTER, properties: { each: PROPERTY } });
const FILE = record({ $schema: "string", version: "any", types: { each: TYPE } });

export function checkBindings(value: unknown, refuse: Refuse): BindingsFile {
  function check(value: unknown, rule: Rule, place: readonly string[]): void {
    if (typeof rule === "string") {
      if (rule !== "any" && typeof value !== rule) refuse(place, `expected a ${rule}`);
      if (value === "") refuse(place, "it is empty");
      return;
    }
    if (typeof value !== "object" || value === null || Array.isArray(value)) refuse(place, "expected an object");
    if (rule === ADAPTER && !("module" in value)) refuse(place, "an adapter needs a module");
    if (rule === FILE && !("version" in value && value.version === 1)) {
      refuse(["version"], "this xmlkit reads bindings of version 1", 'write "version": 1, or update xmlkit');
    }
    for (const [key, member] of Object.entries(value)) {
      const inner = "each" in rule ? rule.each : rule.fields.get(key);
      if (!inner)
        refuse(
          place,
          `${quote(key)} is no field here`,
          "fields" in rule ? didYouMean(key, rule.fields.keys()) : undefined,
        );
      if (member !== undefined) check(member, inner, [...place, key]);
    }
  }
  check(value, FILE, []);
  return value as BindingsFile;
}
