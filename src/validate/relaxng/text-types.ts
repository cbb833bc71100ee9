// The simple types that match the same texts as data, value and list patterns: `"none" | xsd:int` is a union, and
// `list { xsd:int+ }` is a list. A pattern that has such a type gets its fast check and its messages.
import { deriveList, deriveRestriction, deriveUnion, type SimpleType } from "../../datatypes/index.js";
import { dataType, isKnownLibrary, namedType, valueFacet } from "../../relaxng/datatypes.js";
import type { DataPattern, ValuePattern } from "../../relaxng/simplified/model.js";
import type { Limits } from "../../support/limits.js";
import { append, memoized, remember } from "../../support/memo.js";
import type { PatternCompiler } from "./compile.js";
import { nextAtoms, remainingAtoms } from "./derivatives.js";
import { type Atom, alternativesOf, DATA, EMPTY, isAtom, type Pattern, type TypedText } from "./patterns.js";

export class TextTypes {
  private readonly enumerations = new Map<string, SimpleType>();

  constructor(
    private readonly compiler: PatternCompiler,
    private readonly limits: Limits,
  ) {}

  /** The type of a data pattern, whatever its exception. */
  readonly ofData: (source: DataPattern) => SimpleType = memoized((source) => dataType(source, this.limits));

  /** Undefined for data with an exception, and for a list whose items differ by their place. */
  readonly of: (atom: Atom<TypedText>) => SimpleType | undefined = memoized(({ source }) => {
    if (source.kind === "list") return this.listOf(this.compiler.patternOf(source.content));
    return source.kind === "value" ? this.enumerationOf([source]) : source.except ? undefined : this.ofData(source);
  });

  /** The first datatype in an atom whose library we do not have. Such an atom has no type. */
  readonly unknownIn: (atom: Atom<TypedText>) => DataPattern | ValuePattern | undefined = memoized(({ source }) => {
    if (source.kind !== "list" && !isKnownLibrary(source)) return source;
    const inner = source.kind === "list" ? source.content : source.kind === "data" ? source.except : undefined;
    return inner && remainingAtoms(this.compiler.patternOf(inner), DATA).map(this.unknownIn).find(Boolean);
  });

  hasType(atom: Atom<TypedText>): boolean {
    return atom.source.kind === "value" || this.of(atom) !== undefined;
  }

  /** The type of a choice of atoms that each have one. The values of one datatype become one enumeration. */
  unionOf(atoms: readonly Atom<TypedText>[]): SimpleType | undefined {
    const values = new Map<SimpleType, ValuePattern[]>();
    const types = new Set<SimpleType>();
    for (const atom of atoms) {
      if (atom.source.kind === "value") append(values, namedType(atom.source), atom.source);
      else types.add(this.of(atom) as SimpleType);
    }
    const members = [...[...values.values()].map((listed) => this.enumerationOf(listed)), ...types];
    return members.length > 1 ? deriveUnion(members) : members[0];
  }

  /** A schema that was made from a DTD lists the same values for many attributes. They share a type, and its check. */
  private enumerationOf(values: readonly ValuePattern[]): SimpleType {
    const key = JSON.stringify(values.map(({ library, type, name, value }) => [library, type, name ?? value]));
    return remember(this.enumerations, key, () => deriveRestriction(namedType(values[0]), values.map(valueFacet)));
  }

  /** The list type for `(a | b)+` or `(a | b)*`. */
  private listOf(content: Pattern): SimpleType | undefined {
    const [repeated, other] = alternativesOf(content).filter((alternative) => alternative !== EMPTY);
    if (repeated?.kind !== "oneOrMore" || other || !alternativesOf(repeated.parts[0]).every(isAtom)) return undefined;
    const items = nextAtoms(repeated, DATA);
    if (!items.every((item) => this.of(item)?.variety === "atomic")) return undefined;
    const list = deriveList(this.unionOf(items) as SimpleType);
    return content.nullable ? list : deriveRestriction(list, [{ name: "minLength", value: "1" }]);
  }
}
