// What the checks of a plan ask about the members of a type, which are its attributes and children.
import { holdsQNames, parseValue, type SimpleType, type ValueProblem } from "../../datatypes/index.js";
import { type MemberKind, type MemberTable, memberTableOf, rootTableOf, type TypeMember } from "../../pairing/index.js";
import { type ElementDeclaration, intendedXsiTypesFor, type Schema, type TypeDefinition } from "../../schema/index.js";
import type { NewName } from "../document/index.js";
import { ANY } from "./path.js";

/** The members that a name in a plan can mean. A name without a prefix matches in any namespace. */
export function membersNamed(
  table: MemberTable,
  kind: MemberKind,
  { local, namespace }: NewName,
): readonly TypeMember[] {
  if (local === ANY) return table.members.filter((member) => member.kind === kind);
  return table.named(kind, local).filter((member) => namespace === undefined || member.namespace === namespace);
}

/** The local names of the attributes, or of the children, in some tables. Each name is given once. */
export function localNames(tables: readonly MemberTable[], kind: MemberKind): string[] {
  return [...new Set(tables.flatMap((table) => membersNamed(table, kind, { local: ANY }).map(({ local }) => local)))];
}

/** An element's declared type, and then those that `xsi:type` or a type alternative may put in its place. */
export function possibleTypes(schema: Schema, { type, declaration }: TypeMember): TypeDefinition[] {
  if (!declaration) return [type];
  return [...new Set([type, ...intendedXsiTypesFor(schema, declaration), ...alternativeTypes(declaration)])];
}

function alternativeTypes(declaration: ElementDeclaration | undefined): TypeDefinition[] {
  const table = declaration?.typeTable;
  return table ? [...table.alternatives.map(({ type }) => type), table.defaultType] : [];
}

/** The table of the document itself, and that of every type in the schema. */
export function allTables(schema: Schema): MemberTable[] {
  const tables = new Set([rootTableOf(schema), ...[...schema.types.values()].map(memberTableOf)]);
  for (const { members } of tables) {
    for (const { type, declaration } of members)
      for (const each of [type, ...alternativeTypes(declaration)]) tables.add(memberTableOf(each));
  }
  return [...tables];
}

/** Whether an element of the type may hold text. An undeclared element, which has no type, may. */
export function allowsText(type: TypeDefinition | undefined): boolean {
  return !type || ["simple", "mixed"].includes(memberTableOf(type).variety);
}

/** Why a type refuses a value that a plan gives. A QName always passes, since only a document binds its prefix. */
export function valueProblem(type: SimpleType | undefined, value: string): ValueProblem | undefined {
  const parsed = type && !holdsQNames(type) ? parseValue(type, value) : undefined;
  return parsed?.ok === false ? parsed : undefined;
}
