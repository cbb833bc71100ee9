// `--for dotnet`: edits a schema so that xsd.exe takes it, and XmlSerializer can load the classes that it makes.
// xsd.exe has no bindings file, and it settles clashes of names by itself. Each edit only adds to what the schema allows
// or restates it, so the classes read every document of the original.
//
//   wrappers.ts          gives a class to each wrapper element that cannot be an array
//   recursive-groups.ts  writes out the named groups that xsd.exe takes for circular
import { findContentDefinitions } from "../../model/relaxation/index.js";
import { leavesOf, type Schema } from "../../schema/index.js";
import { XSD_NAMESPACE } from "../../support/qname.js";
import { removeLines, setName } from "../../xml/edit/index.js";
import { attributeValue, descendants } from "../../xml/tree.js";
import type { EditableElement, SourceFix } from "../schema-editor.js";
import { inlineRecursiveGroups } from "./recursive-groups.js";
import { keepWrapperClasses } from "./wrappers.js";

export function prepareForDotnet(schema: Schema, edit: EditableElement): SourceFix[] {
  const { definitions } = findContentDefinitions(schema);
  const types = definitions.flatMap(({ type }) => type ?? []);
  const fixes = [
    ...keepWrapperClasses(types, edit),
    ...inlineRecursiveGroups(types, edit),
    ...dropReservedConstants(schema, edit),
  ];
  // XmlSerializer reads the members of a sequence in any order, so nothing is lost.
  for (const { ownParticle } of types) {
    const { term } = ownParticle ?? {};
    const hasHead =
      ownParticle &&
      leavesOf(ownParticle).some((leaf) => leaf.term.kind === "element" && leaf.term.substitutes.length > 0);
    const group = term?.kind === "all" && term.source && hasHead ? edit(term.source) : undefined;
    if (!term?.source || group?.local !== "all") continue;
    setName(group, { namespace: XSD_NAMESPACE, local: "sequence" });
    fixes.push({
      source: term.source,
      problem: "Mono's xsd fails on a substitution group in an xs:all",
      remedy: "it is a sequence",
    });
  }
  return fixes;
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
