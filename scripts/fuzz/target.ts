// What a fuzz target is: a way to make inputs, a check of each input, and the known disagreements with its "judge", the
// other program that xmlkit is compared with.
import type { Random } from "./random.js";

/** One input: the files that make it up, by name. */
export type Input = Readonly<Record<string, Uint8Array>>;

type Generate = (random: Random) => Input;

export interface Outcome {
  /** Whether xmlkit took the input rather than refused it. A healthy target has many of both. */
  readonly accepted: boolean;
  /** What xmlkit and the judge each said, where they differ. */
  readonly disagreement?: string;
}

/** A disagreement that is understood. */
export interface Explanation {
  readonly reason: string;
  /** Must match the disagreement. */
  readonly said: RegExp;
  /** Must match one of the files too. */
  readonly input?: RegExp;
}

/** Calls a judge, and returns undefined if the judge crashes. The judge's time is not counted against xmlkit. */
export type Ask = <Answer>(judge: () => Answer) => Answer | undefined;

export interface Target {
  /** Returns the function that makes inputs. `shared` is the folder of public data, if there is one. */
  generator(shared: string | undefined): Generate | Promise<Generate>;
  /** Runs one input. Any error that it throws counts as a crash, so it must catch the errors that refuse bad input. */
  check(input: Input, ask: Ask): Outcome | Promise<Outcome>;
  readonly explanations: readonly Explanation[];
  /** A second judge, too slow to ask about every input. For each disputed input, it says whether xmlkit is right. */
  readonly appeal?: { readonly reason: string; upholds(inputs: readonly Input[]): boolean[] };
}

export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString();
}

export function inputOf(files: Readonly<Record<string, string | Uint8Array>>): Input {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]));
}

/** The known reason for a disagreement, if there is one. */
export function explain({ explanations }: Target, input: Input, disagreement: string): string | undefined {
  const texts = Object.values(input).map(textOf);
  const fits = ({ said, input }: Explanation): boolean =>
    said.test(disagreement) && (!input || texts.some((text) => input.test(text)));
  return explanations.find(fits)?.reason;
}

/** Compares two verdicts, each a complaint or nothing. */
export function compareVerdicts(ours: string | undefined, theirs: string | undefined): Outcome {
  const accepted = ours === undefined;
  if (accepted === (theirs === undefined)) return { accepted };
  return { accepted, disagreement: accepted ? `only the judge refuses: ${theirs}` : `only xmlkit refuses: ${ours}` };
}
