// Short ways to make the patterns of a grammar.
import type { SourceRange } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import {
  type Combinator,
  type DatatypeName,
  type GrammarNotes,
  type NameClass,
  type Pattern,
  XSD_LIBRARY,
} from "./model.js";

/** A group, interleave or choice. One member stands for itself, and no members give `empty` or `notAllowed`. */
export function combine(kind: Combinator, members: readonly Pattern[], at: SourceRange): Pattern {
  if (members.length === 0) return { kind: kind === "choice" ? "notAllowed" : "empty", at };
  return members.length === 1 ? members[0] : { kind, members, at };
}

/** As `combine`, but tidier: `a, empty, (b, c)` gives `a, b, c`. A member with notes stays as it is. */
export function joinPatterns(kind: Combinator, members: readonly Pattern[], at: SourceRange): Pattern {
  const identity = kind === "choice" ? "notAllowed" : "empty";
  const spliced = members.flatMap((member) => {
    if (member.notes) return member;
    return member.kind === identity ? [] : member.kind === kind ? member.members : member;
  });
  return combine(kind, spliced, at);
}

/** An attribute pattern, inside `optional` unless it is required. */
export function attribute(
  name: QName,
  content: Pattern,
  required: boolean,
  at: SourceRange,
  notes?: GrammarNotes,
): Pattern {
  const pattern: Pattern = { kind: "attribute", name: { kind: "name", ...name, at }, content, at, notes };
  return required ? pattern : { kind: "optional", content: pattern, at };
}

export function xsdData(type: string, at: SourceRange): Pattern {
  return { kind: "data", library: XSD_LIBRARY, type, parameters: [], at };
}

/** Whether the values of a datatype are names, whose prefixes must be resolved. */
export function holdsQName({ library, type }: DatatypeName): boolean {
  return library === XSD_LIBRARY && (type === "QName" || type === "NOTATION");
}

export function xsdValue(type: string, value: string, at: SourceRange, name?: QName): Pattern {
  return { kind: "value", library: XSD_LIBRARY, type, value, name, at };
}

export function zeroOrMore(content: Pattern, at: SourceRange): Pattern {
  return { kind: "zeroOrMore", content, at };
}

/** Any number of attributes with these names, and with any values. */
export function attributeWildcard(name: NameClass, at: SourceRange): Pattern {
  return zeroOrMore({ kind: "attribute", name, content: { kind: "text", at }, at }, at);
}

/** A choice of name classes. One stands for itself, and none gives nothing. */
export function nameChoice(members: readonly NameClass[], at: SourceRange): NameClass | undefined {
  return members.length > 1 ? { kind: "choice", members, at } : members[0];
}
