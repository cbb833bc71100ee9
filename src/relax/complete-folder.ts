// The output folder for a binder. It has every file that the schema needs, and each location in it leads to a copy, so
// that the binder needs no catalog and fetches nothing.
import type { LoadSchemaOptions } from "../load/index.js";
import type { Schema } from "../schema/index.js";
import { dirname, relative } from "../support/paths.js";
import { detachAttribute, removeLines, setAttribute } from "../xml/edit/index.js";
import { attributeValue, findAttribute } from "../xml/tree.js";
import { withoutExternalDtds } from "./doctypes.js";
import { asJavaUri, filesForFolder, type RelaxedSet } from "./output-files.js";
import { SchemaEditor } from "./schema-editor.js";

export function completeFolder(
  schema: Schema,
  editors: ReadonlyMap<string, SchemaEditor>,
  originals: ReadonlyMap<string, Uint8Array>,
  options: LoadSchemaOptions & { readonly isFlat: boolean },
): RelaxedSet {
  // The schema of the `xml` namespace is built into xmlkit, but not into a binder.
  const all = new Map(editors);
  for (const { xml, builtIn } of schema.documents) if (builtIn) all.set(xml.file, new SchemaEditor(xml));
  const set = filesForFolder(schema, all, originals, {
    isFlat: options.isFlat,
    relink: (names) => redirectUnmetLinks(schema, all, names),
  });
  return { ...set, files: withoutExternalDtds(set.files, options) };
}

/**
 * The loader gets by without a file that is missing or remote, if another has the namespace or nothing needs it.
 * A binder would try to read it. So such an import leads to that other file or loses its location, and an include goes.
 */
function redirectUnmetLinks(
  { documents }: Schema,
  editors: ReadonlyMap<string, SchemaEditor>,
  names: ReadonlyMap<string, string>,
): void {
  const builtIn = new Set(documents.filter((each) => each.builtIn).map(({ xml }) => xml.file));
  for (const { xml, references } of documents) {
    for (const { source, file } of references) {
      if ((file !== undefined && !builtIn.has(file)) || source.fromEntity) continue;
      const namespace = attributeValue(source, "namespace")?.trim() ?? "";
      const provider = documents.find(
        (each) => each.targetNamespace === namespace && each.root.local === "schema" && !each.root.parent,
      );
      const target = source.local === "import" ? names.get(file ?? provider?.xml.file ?? "") : undefined;
      const hasLocation = findAttribute(source, "schemaLocation") !== undefined;
      const editable = target !== undefined || hasLocation ? editors.get(xml.file)?.edit(source) : undefined;
      if (!editable) continue;
      const location = findAttribute(editable, "schemaLocation");
      if (target !== undefined) {
        setAttribute(editable, "schemaLocation", asJavaUri(relative(dirname(`/${names.get(xml.file)}`), `/${target}`)));
      } else if (location) {
        detachAttribute(location);
        if (source.local !== "import") removeLines(editable);
      }
    }
  }
}
