// `--for dotnet`: edits a schema so that xsd.exe takes it, and XmlSerializer can load the classes that it makes.
// xsd.exe has no bindings file, and it settles clashes of names by itself. Each edit only adds to what the schema allows
// or restates it, so the classes read every document of the original.
//
//   substitution-groups.ts  writes out the members of an abstract head
//   recursive-groups.ts     writes out the named groups that xsd.exe takes for circular
//   wrappers.ts             gives a class to each wrapper element that cannot be an array
import type { LoadSchemaOptions } from "../../load/index.js";
import { findContentDefinitions } from "../../model/relaxation/index.js";
import type { ComplexType, Schema } from "../../schema/index.js";
import { startOf, warningAt } from "../../support/diagnostic.js";
import { removeLines } from "../../xml/edit/index.js";
import { attributeValue, descendants } from "../../xml/tree.js";
import { EditRounds } from "../edit-rounds.js";
import type { EditableElement, SourceFix } from "../schema-editor.js";
import { inlineRecursiveGroups } from "./recursive-groups.js";
import { spellOutSubstitutes } from "./substitution-groups.js";
import { keepWrapperClasses } from "./wrappers.js";

/** Each pass, by what it is for. Wrappers come last, since the others can put an element into a choice. */
const PASSES: Readonly<Record<string, (schema: Schema, edit: EditableElement) => SourceFix[]>> = {
  "reserved constants": dropReservedConstants,
  "substitution groups": (schema, edit) => spellOutSubstitutes(complexTypesIn(schema), edit),
  "recursive groups": (schema, edit) => inlineRecursiveGroups(complexTypesIn(schema), edit),
  "wrapper elements": (schema, edit) => keepWrapperClasses(complexTypesIn(schema), edit),
};

/** Gives the edited schema, and what was done to it. */
export function prepareForDotnet(original: Schema, options: LoadSchemaOptions): { schema: Schema; edits: SourceFix[] } {
  const rounds = new EditRounds(original, options);
  const edits = Object.entries(PASSES).flatMap(([subject, pass]) => {
    const fixes = rounds.apply(pass);
    const message = `the ${subject} stay as they are, since their edits for xsd.exe would make the schema illegal`;
    if (!fixes) options.onWarning?.(warningAt(startOf(""), "dotnet-not-cured", message));
    return fixes ?? [];
  });
  return { schema: rounds.schema, edits };
}

function complexTypesIn(schema: Schema): ComplexType[] {
  return findContentDefinitions(schema).definitions.flatMap(({ type }) => type ?? []);
}

/** C# keeps the name `value__` for itself in every enum. */
function dropReservedConstants({ documents }: Schema, edit: EditableElement): SourceFix[] {
  const nodes = documents
    .filter(({ xml }) => xml.text.includes("value__"))
    .flatMap(({ root }) => [...descendants(root)]);
  return [...new Set(nodes)].flatMap((source) => {
    if (source.kind !== "element" || source.local !== "enumeration" || attributeValue(source, "value") !== "value__")
      return [];
    for (const facet of source.parent?.children ?? []) {
      const copy = facet.kind === "element" && facet.local === "enumeration" ? edit(facet) : undefined;
      if (copy) removeLines(copy);
    }
    return { source, problem: "no C# enum can have the constant value__", remedy: "the type is a string" };
  });
}
