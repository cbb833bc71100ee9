// How a library function is declared: its name, its parameters, and a body that takes plain JavaScript values.
//
//   define("contains", [TEXT, TEXT], (_run, text, part) => booleanItem(text.includes(part)))
import type { StaticContext } from "../context.js";
import type { Sequence } from "../data-model.js";
import type { Evaluation } from "../evaluation.js";

/** What a function can learn of the nodes in an argument. reach.ts relies on it. */
export type NodeUse =
  /** Only how many there are. The function must count them with `countOf`, unless it only asks whether there is any. */
  | "count"
  /** That they exist, and their names and types. */
  | "identity"
  | "value"
  /** The nodes may be in its result. */
  | "returned"
  /** All that is in them. */
  | "subtree"
  /** Their ancestors, or anything else in their tree. */
  | "tree";

export interface Parameter<T> {
  /** The function conversion rules of XPath §3.1.5. Throws XPathError for an argument of the wrong type. */
  readonly convert: (argument: Sequence, run: Evaluation, context?: StaticContext) => T;
  readonly nodeUse: NodeUse;
  /** Set where the argument may be left out. It is then undefined, `.` or `string(.)`. */
  readonly omitted?: "undefined" | "context" | "context-string";
  /** Set on a last parameter that takes any number of arguments. */
  readonly repeats?: boolean;
}

/** Returns undefined for the empty sequence. */
type Body<Values extends unknown[]> = (run: Evaluation, ...values: Values) => Sequence | undefined;
type ParametersFor<Values extends unknown[]> = { readonly [Index in keyof Values]: Parameter<Values[Index]> };

export interface FunctionDefinition {
  /** The local name, in the namespace of the standard functions. */
  readonly name: string;
  readonly parameters: readonly Parameter<unknown>[];
  /** See `costing`. */
  readonly steps?: number;
  bind(context: StaticContext): Body<unknown[]>;
}

export function define<Values extends unknown[]>(
  name: string,
  parameters: ParametersFor<Values>,
  body: NoInfer<Body<Values>>,
): FunctionDefinition {
  return defineInContext<Values>(name, parameters, () => body);
}

/** For a function that depends on the static context. */
export function defineInContext<Values extends unknown[]>(
  name: string,
  parameters: ParametersFor<Values>,
  bind: (context: StaticContext) => NoInfer<Body<Values>>,
): FunctionDefinition {
  return { name, parameters, bind: bind as FunctionDefinition["bind"] };
}

/** Makes each call of these functions cost some steps, besides those that its arguments cost. */
export function costing(steps: number, definitions: readonly FunctionDefinition[]): FunctionDefinition[] {
  return definitions.map((definition) => ({ ...definition, steps }));
}

export function arityOf({ parameters }: FunctionDefinition): { min: number; max: number } {
  const min = parameters.filter(({ omitted }) => !omitted).length;
  return { min, max: parameters.at(-1)?.repeats ? Infinity : parameters.length };
}
