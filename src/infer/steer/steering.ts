// The user's corrections to the guesses: `--type`, `--optional`, `--repeat`, `--enum` and `--open`. Each path is
// resolved to contexts of the profile, and the learning code asks here what was said about a type's contexts.
import { BUILTIN_NAMES, type BuiltinName, builtin, builtinType, parseValue } from "../../datatypes/index.js";
import { type Diagnostic, errorAt, type Location, quote, startOf } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { append, remember } from "../../support/memo.js";
import { didYouMean } from "../../support/suggest.js";
import { encodeUtf8 } from "../../xml/utf8.js";
import type { SteeringOptions } from "../options.js";
import type { ProfileDraft } from "../prepare/draft.js";
import { KIND } from "../profile/lexical-kinds.js";
import {
  contextKey,
  contextsOfChild,
  DOCUMENT,
  dropUnreachable,
  LONGEST_VALUE,
  MOST_VALUES,
  makeOpen,
  type SeenValues,
} from "../profile/profile.js";
import { matchPath, type PathMatch } from "./paths.js";

/** What the user said about one attribute, one child, or the content of an element. */
export interface Directions {
  type?: BuiltinName;
  enum?: boolean;
  optional?: boolean;
  repeat?: boolean;
  open?: boolean;
}

/** The subject of directions about an element's own content. The others are a child's key, and `attributeSubject`. */
export const CONTENT = "";

export function attributeSubject(name: string): string {
  return `@${name}`;
}

/** The steps of each context that shares a type. */
type ContextPaths = readonly (readonly string[])[];

export class Steering {
  /** The values of the profile that a type of `--type` refuses. */
  readonly contradictions: Diagnostic[] = [];
  /** By context, then by subject. */
  private readonly directions = new Map<string, Map<string, Directions>>();
  /** For each context, the options that apply to it or to what it holds. */
  private readonly options = new Map<string, string[]>();

  /** Throws UsageError for a path that matches nothing, or that names the wrong kind of thing. */
  constructor(
    private readonly draft: ProfileDraft,
    options: SteeringOptions,
  ) {
    for (const [path, type] of Object.entries(options.types ?? {})) this.setType(path, type);
    for (const path of options.enum ?? []) this.setEnum(path);
    for (const path of options.optional ?? []) this.setCount(path, "optional");
    for (const path of options.repeat ?? []) this.setCount(path, "repeat");
    this.setOpen(options.open ?? []);
    this.markAncestors();
  }

  /** All that was said about one subject, in any of the contexts. */
  of(paths: ContextPaths, subject: string): Directions {
    if (this.directions.size === 0) return {};
    return combined(paths.map((steps) => this.directions.get(contextKey(steps))?.get(subject)));
  }

  /** The same for an attribute in a namespace, which has one declaration wherever it stands. */
  ofGlobalAttribute(name: string): Directions {
    return combined([...this.directions.values()].map((subjects) => subjects.get(attributeSubject(name))));
  }

  /** Contexts may share a type only if their signatures are equal, so that a correction stays where it was meant. */
  signature(paths: ContextPaths): string {
    if (this.directions.size === 0) return "";
    return [...new Set(paths.flatMap((steps) => this.options.get(contextKey(steps)) ?? []))].sort().join("\n");
  }

  private direct(context: string, subject: string, directions: Directions, option: string): void {
    const subjects = remember(this.directions, context, () => new Map());
    subjects.set(subject, combined([subjects.get(subject), directions]));
    append(this.options, context, option);
  }

  private setType(path: string, written: string): void {
    const local = written.replace(/^xsd?:/, "");
    const option = `--type ${path}=${written}`;
    if (local === "NOTATION" || !builtinType(local)) {
      const hint = didYouMean(local, BUILTIN_NAMES, (name) => `xs:${name}`) ?? "name one such as xs:string or xs:date";
      throw new UsageError(`${option}: ${quote(written)} is not a built-in type that a value can have`, hint);
    }
    const type = local as BuiltinName;
    for (const { context, subject, values } of this.valuesAt(path, "--type")) {
      this.direct(context, subject, { type }, option);
      for (const { value, at } of knownValues(values)) {
        // The prefixes that were in scope are not known.
        const result = parseValue(builtin(type), value, { resolvePrefix: () => "" });
        if (!result.ok)
          this.contradictions.push(errorAt(at ?? startOf(""), "type-contradicted", `${option}: ${result.message}`));
      }
    }
  }

  private setEnum(path: string): void {
    for (const { context, subject, values, at } of this.valuesAt(path, "--enum")) {
      const limit = `more than ${MOST_VALUES} values, or one that is over ${LONGEST_VALUE} bytes or has a run of white space`;
      if (!values.distinct) throw misuse(at, `--enum ${path}: it has ${limit}`);
      this.direct(context, subject, { enum: true }, `--enum ${path}`);
    }
  }

  private setCount(path: string, flag: "optional" | "repeat"): void {
    const option = `--${flag} ${path}`;
    const matches = matchPath(this.draft, path, `--${flag}`).filter(({ parent }) => parent !== DOCUMENT);
    if (matches.length === 0) throw new UsageError(`${option}: a document has exactly one root`);
    for (const { parent, side, name } of matches) {
      if (side === "attributes" && flag === "repeat") throw new UsageError(`${option}: an attribute cannot repeat`);
      this.direct(parent, side === "attributes" ? attributeSubject(name) : name, { [flag]: true }, option);
    }
  }

  private setOpen(paths: readonly string[]): void {
    // All the paths are resolved first, since one may lie inside another.
    const matches = paths.flatMap((path) => matchPath(this.draft, path, "--open").map((match) => ({ path, ...match })));
    for (const { path, side, contexts } of matches) {
      if (side === "attributes")
        throw new UsageError(`--open ${path}: only an element can be open`, `use --type ${path}=xs:string`);
      for (const context of contexts) {
        makeOpen(this.draft.edit(context));
        this.direct(context, CONTENT, { open: true }, `--open ${path}`);
      }
    }
    if (matches.length > 0) dropUnreachable(this.draft);
  }

  /** The values of each attribute or element that a path matches. */
  private valuesAt(path: string, flag: string) {
    const valuesOf = ({ parent, side, name, contexts }: PathMatch) => {
      const attribute = side === "attributes" && this.draft.usage(parent).attributes.get(name);
      if (attribute)
        return [{ context: parent, subject: attributeSubject(name), values: attribute.values, at: attribute.at }];
      return contexts.map((context) => {
        const { text, children, open, at } = this.draft.usage(context);
        const [child] = children.values();
        if (child || open) throw misuse(child?.at ?? at, `${flag} ${path}: the element has children, and not a value`);
        return { context, subject: CONTENT, values: text, at };
      });
    };
    return matchPath(this.draft, path, flag).flatMap(valuesOf);
  }

  /** Joining two types joins their children too. So an option also marks the two ancestors that a context names. */
  private markAncestors(): void {
    for (let level = 0; level < 2 && this.options.size > 0; level++) {
      const marked = new Map([...this.options].map(([key, options]) => [key, new Set(options)]));
      for (const [key, { children }] of this.draft.contexts) {
        const inner = [...children].flatMap(([name, child]) => contextsOfChild(key, name, child));
        for (const option of inner.flatMap((context) => [...(marked.get(context) ?? [])]))
          append(this.options, key, option);
      }
    }
  }
}

function combined(all: readonly (Directions | undefined)[]): Directions {
  const [one, other] = new Set(all.flatMap((directions) => directions?.type ?? []));
  if (other) throw new UsageError(`--type gives both xs:${one} and xs:${other} to values that share one declaration`);
  return Object.assign({}, ...all);
}

function misuse(at: Location | undefined, message: string): UsageError {
  return new UsageError([errorAt(at ?? startOf(""), "usage", message)]);
}

/** The values that a profile holds in full. Those that have a place come first. */
function knownValues({ kinds, distinct, byKind }: SeenValues): { value: string; at?: Location }[] {
  const summaries = [...(byKind?.values() ?? [])];
  const placed = summaries.flatMap(({ first }) => (first ? { value: first.value, at: first } : []));
  const ends = summaries.flatMap(({ least, greatest }) => [least, greatest]);
  const others = [...(kinds & KIND.empty ? [""] : []), ...(distinct?.keys() ?? ends)]
    .sort()
    .map((value) => ({ value }));
  // A long value may have been cut short, by up to three more bytes so that no character is split.
  return [...placed, ...others].filter(({ value }) => encodeUtf8(value).length < LONGEST_VALUE - 3);
}
