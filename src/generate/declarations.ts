// Writes the type declarations of a generated module: `Root`, the model's types, and the `T_any` unions.
// A choice that does not repeat becomes a union of object types: `id, (card | invoice)` gives
// `{ id } & OneOf<{ card } | { invoice }>`.
import { literalText, type ModelGraph, type ModelProperty, type ModelType, type ObjectType } from "../model/index.js";
import type { AppliedBindings } from "./apply-bindings.js";
import { type BranchFields, fieldsAndChoices } from "./choices.js";
import { ItemTypes, valueNotesOf } from "./item-types.js";
import { typeTables } from "./type-tables.js";
import { docComment, indented, unionText } from "./typescript-text.js";

export function declareTypes(model: ModelGraph, bindings: AppliedBindings): string[] {
  const [parsed, input, lenient] = (["parsed", "input", "lenient"] as const).map(
    (variant) => new ItemTypes(model, bindings, variant),
  );
  // The tables come first, since they refer to `T_any` unions that must then be declared.
  const tables = typeTables(model, bindings, parsed, input);
  const [root, ...others] = declareVariant(model, bindings, parsed);
  const namespace = (name: string, comment: string, items: ItemTypes): string => {
    const body = declareVariant(model, bindings, items).join("\n");
    return `/** ${comment} */\nexport declare namespace ${name} {\n  ${indented(body)}\n}`;
  };
  return [
    root,
    "export type QName = runtime.QName;",
    ...others,
    namespace(
      "Input",
      "What `serialize` takes: a list that may be empty may be left out, and a number may stand for a bigint or a decimal.",
      input,
    ),
    namespace(
      "Lenient",
      "What a lenient `safeParse` gives: anything may be missing, and a bad value is its text.",
      lenient,
    ),
    tables,
  ];
}

/** `Root` comes first. Simple types are the same in every variant, so only the parsed one declares them. */
function declareVariant(model: ModelGraph, bindings: AppliedBindings, items: ItemTypes): string[] {
  const { variant } = items;
  const { nameOf } = bindings;
  const rootMembers = model.roots.map((root) => items.tagged(root, " & runtime.Meta"));
  // Without a global element, the only valid documents are those whose root has an `xsi:type`.
  if (rootMembers.length === 0) rootMembers.push(items.undeclared());

  function field([property, required]: readonly [ModelProperty, boolean]): string {
    const comment = variant === "lenient" ? "" : docComment(property.documentation, "  ", valueNotesOf(property));
    return `${comment}  ${nameOf(property)}${required ? "" : "?"}: ${items.ofProperty(property)};\n`;
  }

  function objectText(fields: BranchFields["fields"]): string {
    const [only, ...others] = fields.map(field);
    if (only === undefined) return "{}";
    return others.length === 0 && !only.trim().includes("\n")
      ? `{ ${only.trim().slice(0, -1)} }`
      : `{\n${only}${others.join("")}}`;
  }

  function branchText({ fields, choices }: BranchFields): string {
    const parts = choices.map((branches) => {
      const union = unionText([...new Set(branches.map(branchText))]);
      return `runtime.OneOf<${union.startsWith("\n") ? `${union}\n` : union.trim()}>`;
    });
    return (fields.length > 0 || parts.length === 0 ? [objectText(fields), ...parts] : parts).join(" & ");
  }

  function declare(type: ModelType): string {
    const name = nameOf(type);
    if (type.kind === "simple") {
      const { value } = type;
      return `export type ${name} =${value.kind === "literals" ? unionText(value.values.map(literalText)) : ` ${items.plain(value)}`};`;
    }
    const { fields, choices } = fieldsAndChoices(type, variant);
    if (choices.length > 0) return `export type ${name} = ${branchText({ fields, choices })};`;
    const base = extendedBase(type);
    const own = fields.filter(([{ owner }]) => !base || owner === type).map(field);
    const extended = base ? nameOf(base) : variant === "lenient" && "runtime.Leftovers";
    return `export interface ${name}${extended ? ` extends ${extended}` : ""} {${own.length > 0 ? "\n" : ""}${own.join("")}}`;
  }

  const declarations =
    variant === "parsed"
      ? model.types.map((type) => docComment(type.documentation, "") + declare(type))
      : model.types.filter(({ kind }) => kind !== "simple").map(declare);
  if (items.polymorphic.has(model.anyType)) declarations.push(declare(model.anyType));
  for (const type of items.polymorphic) {
    const comment = docComment(`${nameOf(type)}, or a type that xsi:type names in its place.`, "");
    declarations.push(`${comment}export type ${nameOf(type)}_any =${unionText(items.variants(type))};`);
  }
  const union = unionText(rootMembers);
  const root = `export type Root = runtime.Prolog & (${union.startsWith("\n") ? `${union}\n` : indented(union.trim())});`;
  return [root, ...declarations];
}

/** The base that the type's interface can extend: one that is an interface too, and whose properties are all kept. */
function extendedBase({ base, properties }: ObjectType): ObjectType | undefined {
  if (base?.kind !== "complex" || base.properties.some(({ inChoice }) => inChoice)) return undefined;
  const own = new Set(properties);
  return base.properties.length > 0 && base.properties.every((property) => own.has(property)) ? base : undefined;
}
