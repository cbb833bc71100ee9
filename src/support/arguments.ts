// Checks the arguments of library calls. Callers in plain JavaScript have no compiler to do that for them, and a wrong
// argument would otherwise surface as a TypeError from deep inside.
import { listOf, quote } from "./diagnostic.js";
import { UsageError } from "./errors.js";

/** Throws a UsageError that calls the value `name` if the value is not what is expected. */
export type ArgumentCheck = (value: unknown, name: string) => void;

/** @param what such as "a whole number" */
export function expecting(what: string, fits: (value: unknown) => boolean, hint?: string): ArgumentCheck {
  return (value, name) => {
    if (!fits(value)) throw new UsageError(`${name} must be ${what}, not ${describe(value)}`, hint);
  };
}

export const STRING = expecting("a string", (value) => typeof value === "string");
export const NUMBER = expecting("a number", (value) => typeof value === "number");
export const BOOLEAN = expecting("true or false", (value) => typeof value === "boolean");
export const FUNCTION = expecting("a function", (value) => typeof value === "function");
export const OBJECT = expecting("an object", isRecord);

export function numberFrom(least: number): ArgumentCheck {
  return expecting(`a number of at least ${least}`, (value) => typeof value === "number" && value >= least);
}

export function oneOf(choices: readonly string[]): ArgumentCheck {
  return expecting(listOf(choices.map((choice) => quote(choice))), (value) => choices.includes(value as string));
}

export function arrayOf(check: ArgumentCheck): ArgumentCheck {
  const isArray = expecting("an array", Array.isArray);
  return (value, name) => {
    isArray(value, name);
    for (const [index, item] of (value as unknown[]).entries()) check(item, `${name}[${index}]`);
  };
}

export function oneOrMore(check: ArgumentCheck): ArgumentCheck {
  return (value, name) => (Array.isArray(value) ? arrayOf(check) : check)(value, name);
}

/**
 * An object of options, which may be left out, as may each of its fields. The type makes sure that every option has
 * a check. Fields that are not listed are ignored, so one object can serve several calls.
 */
export function optionsOf<Options>(checks: Readonly<Record<keyof Options, ArgumentCheck>>): ArgumentCheck {
  const fields = Object.entries<ArgumentCheck>(checks);
  return (value, name) => {
    if (value === undefined) return;
    OBJECT(value, name);
    for (const [field, check] of fields) {
      const given = (value as Record<string, unknown>)[field];
      if (given !== undefined && given !== null) check(given, `${name}.${field}`);
    }
  };
}

/** `call`, with its arguments checked first. `checks` has an entry for each parameter, by name and in order. */
export function checked<Call extends (...args: never[]) => unknown>(
  call: Call,
  checks: Readonly<Record<string, ArgumentCheck>>,
): Call {
  const parameters = Object.entries(checks);
  return ((...given: never[]) => {
    // `paths.map(loadSchema)` passes an index and the array as well, which are not meant as options.
    const args = typeof given[1] === "number" && Array.isArray(given[2]) ? given.slice(0, 1) : given;
    for (const [index, [name, check]] of parameters.entries()) check(args[index], name);
    return call(...args);
  }) as Call;
}

/** As `checked`, for a call that gives a promise: a wrong argument rejects it. */
export function checkedAsync<Call extends (...args: never[]) => Promise<unknown>>(
  call: Call,
  checks: Readonly<Record<string, ArgumentCheck>>,
): Call {
  const checkedCall = checked(call, checks);
  return (async (...args: never[]) => checkedCall(...args)) as Call;
}

function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value, 30)}`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Promise) return "a promise: is an `await` missing?";
  if (ArrayBuffer.isView(value)) return "bytes";
  if (Array.isArray(value)) return "an array";
  const fields = Object.keys(value);
  return fields.length === 0 ? "an object" : `an object with ${listOf(fields, "and", 4)}`;
}
