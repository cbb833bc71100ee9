// `--for xjc`: from the relaxed schema to the bindings file with which xjc makes typed classes of it.
// src/model/xjc decides what the file must say.
//
//   bindings-file.ts    writes the file; inline-bindings.ts takes what the file cannot reach
//   view-code.ts        writes the Java of the typed views
//   mixed-content.ts    edits the schema, so that mixed content can have views too
//   shared-elements.ts  edits the schema, where no binding cures a clash
//   own-bindings.ts     warns of the customisations in the schema that may surprise the user
//   xsd11-parts.ts      edits the schema, to leave out what xjc cannot read of XSD 1.1
//   outline.ts          shows the classes, for `model --for xjc`
import type { LoadSchemaOptions } from "../../load/index.js";
import {
  type CuredModel,
  type CureOptions,
  clashWarning,
  codeSourceOf,
  cureForXjc,
  otherWarnings,
  planViews,
  type ViewPlan,
  warningOn,
} from "../../model/index.js";
import type { Schema } from "../../schema/index.js";
import { append } from "../../support/memo.js";
import type { XmlElement } from "../../xml/tree.js";
import { EditRounds } from "../edit-rounds.js";
import type { ViewSummary } from "../report.js";
import type { EditableElement, SourceFix } from "../schema-editor.js";
import { type SchemaBinding, writeBindings } from "./bindings-file.js";
import { inlineUnreachable } from "./inline-bindings.js";
import { prepareMixedContent } from "./mixed-content.js";
import { ownBindingWarnings } from "./own-bindings.js";
import { makeSharedElementsGlobal } from "./shared-elements.js";
import { ViewWriter } from "./view-code.js";
import { removeXsd11Parts } from "./xsd11-parts.js";

export interface JavaPlan extends CuredModel, ViewPlan {
  readonly schema: Schema;
  /** The cures that are edits of the schema, and no bindings. */
  readonly edits: readonly SourceFix[];
}

/** `onWarning` is told of each fault that the bindings cannot cure. The plan's `schema` may have further edits. */
export function planJava(
  relaxed: Schema,
  options: LoadSchemaOptions & Pick<CureOptions, "jakarta" | "reasonToKeepOrder">,
): JavaPlan {
  const { jakarta = false, reasonToKeepOrder, onWarning } = options;
  // Where a round of edits is dropped, a warning below names what it would have cured.
  const rounds = new EditRounds(relaxed, options);
  removeXsd11Parts(rounds, onWarning);
  const hosts = rounds.apply((schema, edit) => prepareMixedContent(schema, edit, jakarta));
  const curing = { jakarta, reasonToKeepOrder, mixedExtensions: hosts !== undefined };
  const first = cureForXjc(rounds.schema, curing);
  const edits = rounds.apply((schema, edit) => makeSharedElementsGlobal(schema, first, edit)) ?? [];
  const { schema } = rounds;
  const cured = edits.length > 0 ? cureForXjc(schema, curing) : first;
  const { views, refused } = planViews(cured.model, hosts);
  for (const clash of cured.clashes)
    onWarning?.(clashWarning(clash, "no binding cures this; change the schema or its customisations"));
  for (const warning of [...otherWarnings(cured.model), ...ownBindingWarnings(relaxed, jakarta)]) onWarning?.(warning);
  for (const [{ name, source }, reason] of refused)
    onWarning?.(warningOn(source, "xjc-no-views", `${name} gets no typed views: ${reason}`));
  return { ...cured, views, refused, schema, edits };
}

/**
 * Makes the bindings. Those that must stand in the schema are written there at once, through `edit`.
 * Gives a function that writes the file, from the name of each schema file under the output folder.
 */
export function bindingsOf(plan: JavaPlan, edit: EditableElement): (fileNames: ReadonlyMap<string, string>) => string {
  const { model, cures, views } = plan;
  const notes = new Map<XmlElement, string[]>();
  for (const { source, problem } of cures) if (problem) append(notes, source, problem);
  const writer = new ViewWriter(model);
  const bindings: SchemaBinding[] = [
    ...packageBindings(plan),
    ...[...model.customisations.added].flatMap(([source, customisations]) =>
      customisations.length > 0 ? { source, customisations, notes: notes.get(source) } : [],
    ),
    ...[...views].flatMap(([owner, own]) => {
      const source = codeSourceOf(model, own[0].host);
      return source ? { source, code: writer.linesOf(owner, own) } : [];
    }),
  ];
  const { jakarta = false, bindsMixedExtensions, global } = model.customisations;
  const globalBindings = bindsMixedExtensions && !global ? { generateMixedExtensions: "true" } : undefined;
  const external = inlineUnreachable(plan.schema, bindings, edit, jakarta);
  return (fileNames) => writeBindings(external, fileNames, jakarta, globalBindings);
}

/** The versions of xjc differ on the package for an `https:` namespace, and the views may have to name it. */
function packageBindings({ schema, model: { customisations } }: JavaPlan): SchemaBinding[] {
  const roots = new Map<string, XmlElement>();
  for (const { root, targetNamespace } of schema.documents) {
    const isOpen = /^https:/i.test(targetNamespace) && !customisations.schemaBindings(targetNamespace);
    if (isOpen && root.local === "schema" && !roots.has(targetNamespace)) roots.set(targetNamespace, root);
  }
  return [...roots].map(([namespace, source]) => {
    const inPackage = { kind: "package", attributes: { name: customisations.packageOf(namespace) }, children: [] };
    return { source, customisations: [{ kind: "schemaBindings", attributes: {}, children: [inPackage] }] };
  });
}

export function summariseViews({ views }: JavaPlan): ViewSummary[] {
  return [...views].flatMap(([owner, own]) =>
    [...new Set(own.map(({ field }) => field))].map((field) => ({
      class: owner.name,
      field: field.name,
      getters: own.filter((view) => view.field === field).map(({ getter }) => getter),
    })),
  );
}
