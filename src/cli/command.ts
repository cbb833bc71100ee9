export interface OptionSpec {
  /** "strings" may be repeated; "count" is a whole number of at least `least`, which defaults to 0. */
  readonly type: "boolean" | "string" | "strings" | "count";
  readonly describe: string;
  readonly alias?: string;
  readonly choices?: readonly string[];
  readonly default?: string | number | boolean;
  readonly least?: number;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type ValueOf<Spec extends OptionSpec> = Spec["type"] extends "boolean"
  ? boolean
  : Spec["type"] extends "strings"
    ? string[]
    :
        | (Spec["type"] extends "count" ? number : Spec extends { choices: readonly (infer C)[] } ? C : string)
        | (Spec extends { default: unknown } ? never : undefined);

/** The parsed options, under their long names. */
export type OptionValues<Specs extends OptionSpecs> = { readonly [Name in keyof Specs]: ValueOf<Specs[Name]> };

export const EXIT = { ok: 0, finding: 1, usage: 2, schema: 3 } as const;

/** A command as data, so that listing and parsing it loads none of its code. */
export interface Command<Specs extends OptionSpecs = OptionSpecs> {
  readonly name: string;
  /** What follows the name in the usage line. */
  readonly usage: string;
  readonly describe: string;
  readonly options: Specs;
  /** Each is a command line and what it does. */
  readonly examples: readonly (readonly [string, string])[];
  /** Gives the exit code. An XmlkitError that it throws is printed and mapped to one. */
  run(operands: string[], options: OptionValues<Specs>): Promise<number>;
}

export function defineCommand<const Specs extends OptionSpecs>(command: Command<Specs>): Command<Specs> {
  return command;
}
