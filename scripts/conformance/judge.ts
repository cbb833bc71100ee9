// Gives xmlkit's verdict on one case of the W3C suite, through the public library.
import { type Diagnostic, loadSchema, type Schema, SchemaError, validate } from "xmlkit";
import { findDisagreement, type GeneratedModule, loadModule } from "./modules.js";
import type { Case, Verdict } from "./suite.js";

export interface Outcome {
  /** An instance has no verdict where its schema does not compile. */
  readonly verdict: Verdict | "no verdict" | "crash";
  /** The first error, or the stack of a crash. */
  readonly detail?: string;
  /** For an instance with a verdict: what the generated module did differently from the validator, if anything. */
  readonly module?: { readonly disagreement: string | undefined };
}

/** The cases of a group are neighbours, so the judge keeps the last schema and its module. */
export function createJudge(): (testCase: Case) => Promise<Outcome> {
  let last: { readonly key: string; readonly schema: Promise<Schema>; module?: GeneratedModule } | undefined;
  return async ({ schemas, instance }) => {
    const key = schemas.join("\n");
    if (last?.key !== key) last = { key, schema: loadSchema(schemas) };
    try {
      const schema = await last.schema;
      if (instance === undefined) return { verdict: "valid" };
      const { valid, diagnostics } = await validate(schema, { path: instance });
      const verdict = valid ? "valid" : "invalid";
      last.module ??= loadModule(schema);
      const module = { disagreement: findDisagreement(last.module, instance, verdict) };
      return { verdict, detail: firstError(diagnostics), module };
    } catch (error) {
      if (!(error instanceof SchemaError))
        return { verdict: "crash", detail: error instanceof Error ? error.stack : String(error) };
      return { verdict: instance === undefined ? "invalid" : "no verdict", detail: firstError(error.diagnostics) };
    }
  };
}

function firstError(diagnostics: readonly Diagnostic[]): string | undefined {
  const error = diagnostics.find(({ severity }) => severity === "error");
  return error && `${error.file}:${error.line}:${error.column} [${error.code}] ${error.message}`;
}
