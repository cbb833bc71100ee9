// What a command is made of: its name, options and examples as data, and a function that runs it.
/** A boolean `x` is turned off by `--no-x`, and the help lists it so where its default is true. */
export interface OptionSpec {
  /** "strings" may be repeated; "count" is a whole number of at least `least`, which defaults to 0. */
  readonly type: "boolean" | "string" | "strings" | "count";
  readonly describe: string;
  /** One letter. */
  readonly alias?: string;
  /** Another long name, which people know from other tools. */
  readonly synonym?: string;
  readonly choices?: readonly string[];
  readonly default?: string | number | boolean;
  readonly least?: number;
  /** The heading that the help lists the option under. */
  readonly group?: string;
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
  /** The words that an operand may be, where it is not a file. */
  readonly operandChoices?: readonly string[];
  /** Each is a command line and what it does. */
  readonly examples: readonly (readonly [string, string])[];
  /** The command has a syntax of its own: all its arguments arrive as operands, and `options` only feeds the help. */
  readonly raw?: boolean;
  /** Gives the exit code. An XmlkitError that it throws is printed and mapped to one. */
  run(operands: string[], options: OptionValues<Specs>, commands: readonly Command[]): Promise<number>;
}

export function defineCommand<const Specs extends OptionSpecs>(command: Command<Specs>): Command<Specs> {
  return command;
}

/** The options that a command's `run` receives. */
export type OptionsOf<C> = C extends Command<infer Specs> ? OptionValues<Specs> : never;

/** Every command takes these. dispatch.ts and colour.ts handle them. */
export const GLOBAL_OPTIONS = {
  quiet: { type: "boolean", alias: "q", describe: "Show no progress, notes or warnings" },
  color: { type: "boolean", describe: "Colour the output even where it is not a terminal" },
  "no-color": { type: "boolean", describe: "Use no colour" },
  help: { type: "boolean", alias: "h", describe: "Show this help" },
  version: { type: "boolean", describe: "Show the version" },
} as const satisfies OptionSpecs;

/** A command's own options, then the global ones. Its own are spread again so that they win where both have a name. */
export function optionsOfCommand({ options }: Command): OptionSpecs {
  return { ...options, ...GLOBAL_OPTIONS, ...options };
}
