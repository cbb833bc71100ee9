// Says which properties an object must have, and which exclude each other, for its TypeScript type and its JSON Schema.
import { isEmptiable } from "../content/index.js";
import type { ContentShape, ModelProperty, ObjectType } from "../model/index.js";
import type { TypeVariant } from "./item-types.js";

/**
 * The compiler multiplies out the choices of a type. Choices that would take it past this many cases are written as
 * optional properties, and only `serialize` enforces them.
 */
const MOST_CASES = 256;

/** What one branch of a choice holds: properties, each with whether it is required there, and further choices. */
export interface BranchFields {
  readonly fields: [ModelProperty, boolean][];
  readonly choices: BranchFields[][];
}

/** Splits the properties of a type into plain fields and the choices that are written as unions. */
export function fieldsAndChoices({ properties, shape }: ObjectType, variant: TypeVariant): BranchFields {
  if (variant === "lenient") return { fields: properties.map((property) => [property, false]), choices: [] };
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
  return {
    fields: fields.map((property) => [property, variant === "input" ? property.min > 0 : isAlwaysThere(property)]),
    choices,
  };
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

export function propertiesIn(branches: readonly BranchFields[]): ModelProperty[] {
  return branches.flatMap(({ fields, choices }) => [
    ...fields.map(([property]) => property),
    ...choices.flatMap(propertiesIn),
  ]);
}
