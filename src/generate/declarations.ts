// The type declarations of a generated module.
import { isEmptiable } from "../content/index.js";
import { literalText, type Model, type ModelType, type ObjectType, type Property, type Shape } from "../model/index.js";
import { docComment, indented, unionText } from "./code.js";
import type { Customs } from "./customs.js";
import { ItemTypes, tagsOf } from "./item-types.js";
import type { Subtypes } from "./subtypes.js";

/**
 * The compiler multiplies out the choices of a type. Those that would take it past this many cases are written as
 * optional properties, and only `serialize` enforces them.
 */
const MOST_CASES = 256;

/** What a branch holds: properties, with whether each is required there, and further choices. */
interface Branch {
  readonly fields: [Property, boolean][];
  readonly choices: Branch[][];
}

export function declareTypes(model: Model, customs: Customs, subtypes: Subtypes): string[] {
  const items = new ItemTypes(model, customs, subtypes);
  const { nameOf } = customs;
  const rootMembers = model.roots.map((root) => items.tagged(root, " & runtime.Meta"));

  function field([property, required]: readonly [Property, boolean]): string {
    const comment = docComment(property.documentation, "  ", tagsOf(property));
    return `${comment}  ${nameOf(property)}${required ? "" : "?"}: ${items.ofProperty(property)};\n`;
  }

  function objectText(fields: Branch["fields"]): string {
    const [only, ...others] = fields.map(field);
    if (only === undefined) return "{}";
    return others.length === 0 && !only.trim().includes("\n")
      ? `{ ${only.trim().slice(0, -1)} }`
      : `{\n${only}${others.join("")}}`;
  }

  function branchText({ fields, choices }: Branch): string {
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
    const { fields, choices } = layOut(type);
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

/** The base, where the type has all its properties as they are, and it is an interface. */
function extendedBase({ base, properties }: ObjectType): ObjectType | undefined {
  if (base?.kind !== "complex" || base.properties.some(({ inChoice }) => inChoice)) return undefined;
  const own = new Set(properties);
  return base.properties.length > 0 && base.properties.every((property) => own.has(property)) ? base : undefined;
}

function layOut({ properties, shape }: ObjectType): Branch {
  const whole: Branch = { fields: [], choices: [] };
  if (shape && properties.some(({ inChoice }) => inChoice)) gather(shape, true, whole);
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

function isAlwaysThere({ kind, min, max, inChoice }: Property): boolean {
  return min > 0 || (max > 1 && !inChoice && kind !== "anyAttribute");
}

function gather(shape: Shape, required: boolean, into: Branch): void {
  const { particle } = shape;
  if (shape.kind === "relaxed") for (const list of new Set(shape.lists.values())) into.fields.push([list, false]);
  else if (shape.kind !== "flat") into.fields.push([shape.property, required && !isEmptiable(particle)]);
  else if (particle.term.kind === "choice" && shape.members.length > 1) {
    const branches = shape.members.map((member) => {
      const branch: Branch = { fields: [], choices: [] };
      gather(member, true, branch);
      return branch;
    });
    if (branches.every(({ fields, choices }) => fields.length + choices.length === 0)) return;
    into.choices.push(required && particle.min > 0 ? branches : [...branches, { fields: [], choices: [] }]);
  } else for (const member of shape.members) gather(member, required && particle.min > 0, into);
}

function casesOf(branches: readonly Branch[]): number {
  return branches.reduce((sum, { choices }) => sum + choices.reduce((product, each) => product * casesOf(each), 1), 0);
}

function propertiesIn(branches: readonly Branch[]): Property[] {
  return branches.flatMap(({ fields, choices }) => [
    ...fields.map(([property]) => property),
    ...choices.flatMap(propertiesIn),
  ]);
}
