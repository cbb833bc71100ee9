// The functions of a generated module, as types. The module supplies its own types through `Model`.
import type { Diagnostic } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import type { Json, QName } from "./types.js";

export type { Diagnostic };

/** The options that every function takes. */
export interface Options {
  /** Raises the limits of the XML reader. */
  readonly limits?: Partial<Omit<Limits, "schemaFiles" | "gzipRatio" | "automatonStates">>;
}

export interface ParseOptions<Name = string> extends Options {
  /** The `name` that the root must have. */
  readonly root?: Name;
}

export interface SafeParseOptions<Name = string> extends ParseOptions<Name> {
  /** Gives a value for an invalid document too, which keeps all that does not fit the schema. */
  readonly lenient?: boolean;
}

export interface SerializeOptions extends Options {
  /** The spaces for each level, or a tab. 0 writes one line. The default is 2. */
  readonly indent?: number | "\t";
  /** False leaves out `<?xml …?>`. */
  readonly declaration?: boolean;
  /** Namespaces by prefix, to be declared on the root and used throughout. "" is the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** False writes the value even where the schema would refuse it. */
  readonly validate?: boolean;
}

export interface FromJsonOptions<Name = string> extends ParseOptions<Name>, Pick<SerializeOptions, "validate"> {}

export interface SafeParseResult<Value> {
  /** Undefined where the document has a fault. With `lenient`, only where it is malformed or has another root. */
  value: Value | undefined;
  /** Every fault, in the order of the document. */
  diagnostics: Diagnostic[];
}

/** A Node stream, a web stream, any other run of chunks, or a whole document. */
export type XmlStream =
  | AsyncIterable<string | Uint8Array>
  | Iterable<string | Uint8Array>
  | Uint8Array
  | {
      getReader(): {
        read(): Promise<{ done: boolean; value?: string | Uint8Array | undefined }>;
        cancel(): Promise<void>;
      };
    };

/** What a module says of its types besides `Root`. */
export interface Model {
  /** `Root` as `serialize` takes it, and as a lenient `safeParse` gives it. */
  input: unknown;
  lenient: unknown;
  /** By the name of each type: what `parseAs` gives, and what `serializeAs` takes. */
  pieces: Record<string, [output: unknown, input: unknown]>;
  /**
   * For each type, its children by local name, each as its value and the name of its type. The key "/" has the roots,
   * and a child called "*" says that a wildcard lets those in.
   */
  children: unknown;
}

type NameOf<Root> = Root extends { name: infer Name } ? Name : never;
type Named<Root, Name> = Extract<Root, { name: Name }>;

/** The entries for a child of this name, in each of the given types. */
type Child<Children, Type, Name> = Type extends keyof Children
  ? Name extends keyof Children[Type]
    ? Children[Type][Name]
    : "*" extends keyof Children[Type]
      ? Child<Children, "/", Name>
      : never
  : never;

/** The declared type of an entry, and those that its `$type` can name. */
type TypesOf<Entry> = Entry extends [infer Value, infer Type]
  ? Type | (Value extends { $type: infer Derived } ? Derived : never)
  : never;

type Follow<Children, Type, Path> = Path extends `{${string}}${infer Local}`
  ? Follow<Children, Type, Local>
  : Path extends `${infer Name}/${infer Rest}`
    ? Follow<Children, TypesOf<Child<Children, Type, Name>>, Rest>
    : Child<Children, Type, Path>;

type ValueOf<Entry> = Entry extends [infer Value, unknown] ? Value : never;

/** The value of the elements at a path such as "/feed/item". It is `never` where the schema has no such path. */
export type RecordAt<Children, Path extends string> = string extends Path
  ? unknown
  : Path extends `/${infer Steps}`
    ? ValueOf<Follow<Children, "/", Steps>>
    : never;

/** The functions that a generated module exports. A module of xmlkit 0.1.0 gives no `Types`, and uses three of them. */
export interface Bindings<Root, Types extends Model = Model> {
  parse<Name extends NameOf<Root>>(
    xml: string | Uint8Array,
    options: ParseOptions<Name> & { root: Name },
  ): Named<Root, Name>;
  parse(xml: string | Uint8Array, options?: ParseOptions<NameOf<Root>> | Options): Root;

  safeParse<Name extends NameOf<Root> = NameOf<Root>>(
    xml: string | Uint8Array,
    options?: SafeParseOptions<Name> & { lenient?: false },
  ): SafeParseResult<Named<Root, Name>>;
  safeParse<Name extends NameOf<Root> = NameOf<Root>>(
    xml: string | Uint8Array,
    options: SafeParseOptions<Name>,
  ): SafeParseResult<Named<Types["lenient"], Name>>;

  serialize(root: Types["lenient"] | Root | Types["input"], options: SerializeOptions & { validate: boolean }): string;
  serialize(root: Root | Types["input"], options?: SerializeOptions): string;

  parseAs<Type extends keyof Types["pieces"]>(
    type: Type,
    xml: string | Uint8Array,
    options?: Options,
  ): Types["pieces"][Type][0];
  serializeAs<Type extends keyof Types["pieces"]>(
    type: Type,
    name: string | QName,
    value: Types["pieces"][Type][0 | 1],
    options?: SerializeOptions,
  ): string;

  records<Path extends string>(
    source: XmlStream,
    path: Path & ([RecordAt<Types["children"], Path>] extends [never] ? "a path that the schema has" : unknown),
    options?: Options,
  ): AsyncGenerator<RecordAt<Types["children"], Path>, void>;

  toJSON(root: Root | Types["input"] | Types["lenient"], options?: Options): Json;
  fromJSON<Name extends NameOf<Root> = NameOf<Root>>(
    json: unknown,
    options?: FromJsonOptions<Name> & { validate?: true },
  ): Named<Root, Name>;
  fromJSON<Name extends NameOf<Root> = NameOf<Root>>(
    json: unknown,
    options: FromJsonOptions<Name>,
  ): Named<Types["lenient"], Name>;

  /** The XML name of an attribute or element property of a generated type. */
  xmlName(type: string, property: string): QName | undefined;
}
