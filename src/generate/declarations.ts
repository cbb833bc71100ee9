// Writes the type declarations of a generated module: `Root`, the model's types, and the `T_any` unions.
// A choice that does not repeat becomes a union of object types: `id, (card | invoice)` gives
// `{ id } & OneOf<{ card } | { invoice }>`.
import { isEmptiable } from "../content/index.js";
import {
  type ContentShape,
  literalText,
  type ModelGraph,
  type ModelProperty,
  type ModelType,
  type ObjectType,
} from "../model/index.js";
import type { AppliedBindings } from "./apply-bindings.js";
import { ItemTypes, valueNotesOf } from "./item-types.js";
import { docComment, indented, unionText } from "./typescript-text.js";

/**
 * The compiler multiplies out the choices of a type. Choices that would take it past this many cases are written as
 * optional properties, and only `serialize` enforces them.
 */
const MOST_CASES = 256;

/** What one branch of a choice holds: properties, each with whether it is required there, and further choices. */
interface BranchFields {
  readonly fields: [ModelProperty, boolean][];
  readonly choices: BranchFields[][];
}

export function declareTypes(model: ModelGraph, bindings: AppliedBindings): string[] {
  const items = new ItemTypes(model, bindings);
  const { nameOf } = bindings;
  const rootMembers = model.roots.map((root) => items.tagged(root, " & runtime.Meta"));
  // Without a global element, the only valid documents are those whose root has an `xsi:type`.
  if (rootMembers.length === 0) rootMembers.push(items.undeclared());

  function field([property, required]: readonly [ModelProperty, boolean]): string {
    const comment = docComment(property.documentation, "  ", valueNotesOf(property));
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
    const { fields, choices } = fieldsAndChoices(type);
    if (choices.length > 0) return `export type ${name} = ${branchText({ fields, choices })};`;
    const base = extendedBase(type);
    const own = fields.filter(([{ owner }]) => !base || owner === type).map(field);
    return `export interface ${name}${base ? ` extends ${nameOf(base)}` : ""} {${own.length > 0 ? "\n" : ""}${own.join("")}}`;
  }

  const declarations = model.types.map((type) => docComment(type.documentation, "") + declare(type));
  if (items.polymorphic.has(model.anyType)) declarations.push(declare(model.anyType));
  for (const type of items.polymorphic) {
    const comment = docComment(`${nameOf(type)}, or a type that xsi:type names in its place.`, "");
    declarations.push(`${comment}export type ${nameOf(type)}_any =${unionText(items.variants(type))};`);
  }
  const union = unionText(rootMembers);
  const root = `export type Root = runtime.Prolog & (${union.startsWith("\n") ? `${union}\n` : indented(union.trim())});`;
  return [root, "export type QName = runtime.QName;", ...declarations];
}

/** The base that the type's interface can extend: one that is an interface too, and whose properties are all kept. */
function extendedBase({ base, properties }: ObjectType): ObjectType | undefined {
  if (base?.kind !== "complex" || base.properties.some(({ inChoice }) => inChoice)) return undefined;
  const own = new Set(properties);
  return base.properties.length > 0 && base.properties.every((property) => own.has(property)) ? base : undefined;
}

/** Splits the properties of a type into plain fields and the choices that are written as unions. */
function fieldsAndChoices({ properties, shape }: ObjectType): BranchFields {
  const whole: BranchFields = { fields: [], choices: [] };
  if (shape && properties.some(({ inChoice }) => inChoice)) collectFields(shape, true, whole);
  let cases = 1;
  const choices = whole.choices.filter((branches) => {
    const fits = cases * casesOf(branches) <= MOST_CASES;
    if (fits) cases *= casesOf(branches);
    return fits;
  });
  const chosen = new Set(choices.flatMap(propertiesIn));
  const fields = properties.filter((property) => !chosen.has(property));
  return { fields: fields.map((property) => [property, isAlwaysThere(property)]), choices };
}

/** Whether every object has the property: a required one, or a list outside any choice, which may be empty. */
function isAlwaysThere({ kind, min, max, inChoice }: ModelProperty): boolean {
  return min > 0 || (max > 1 && !inChoice && kind !== "anyAttribute");
}

/** Adds the properties and choices of a shape to `into`. `required` is false inside an optional group. */
function collectFields(shape: ContentShape, required: boolean, into: BranchFields): void {
  const { particle } = shape;
  if (shape.kind === "relaxed") for (const list of new Set(shape.lists.values())) into.fields.push([list, false]);
  else if (shape.kind !== "flat") into.fields.push([shape.property, required && !isEmptiable(particle)]);
  else if (particle.term.kind === "choice" && shape.members.length > 1) {
    const branches = shape.members.map((member) => {
      const branch: BranchFields = { fields: [], choices: [] };
      collectFields(member, true, branch);
      return branch;
    });
    if (branches.every(({ fields, choices }) => fields.length + choices.length === 0)) return;
    into.choices.push(required && particle.min > 0 ? branches : [...branches, { fields: [], choices: [] }]);
  } else for (const member of shape.members) collectFields(member, required && particle.min > 0, into);
}

/** How many members the union for a choice has, once the choices inside it are multiplied out. */
function casesOf(branches: readonly BranchFields[]): number {
  return branches.reduce((sum, { choices }) => sum + choices.reduce((product, each) => product * casesOf(each), 1), 0);
}

function propertiesIn(branches: readonly BranchFields[]): ModelProperty[] {
  return branches.flatMap(({ fields, choices }) => [
    ...fields.map(([property]) => property),
    ...choices.flatMap(propertiesIn),
  ]);
}
