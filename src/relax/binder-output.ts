// `--for`: the folder for one binder, from the schema as the rewrites have left it.
import type { LoadSchemaOptions } from "../load/index.js";
import type { CureOptions } from "../model/index.js";
import type { RelaxationOptions } from "../model/relaxation/index.js";
import type { Schema } from "../schema/index.js";
import { byPosition, type Location } from "../support/diagnostic.js";
import { completeFolder } from "./complete-folder.js";
import { prepareForDotnet } from "./dotnet/index.js";
import type { RelaxedSet } from "./output-files.js";
import type { RelaxReport } from "./report.js";
import { editableIn, editorsFor } from "./schema-editor.js";
import { bindingsOf, planJava, summariseViews } from "./xjc/index.js";

/** What a binder's command line needs besides the schema's files. */
export interface BinderFiles {
  /** With `for`: the files under the output folder that the binder's command line must name. */
  readonly inputs?: readonly string[];
  /** With `for`: whether the first of those is a WSDL file, for which the command line differs. */
  readonly isWsdl?: boolean;
  /** With `for: "xjc"`: the bindings file for the output folder. */
  readonly bindings?: { readonly name: string; readonly text: string };
}

type BinderOutput = RelaxedSet & BinderFiles & { readonly report: Pick<RelaxReport, "fixes" | "views"> };

/** @param originals the bytes that each file of `original` was read as */
export function outputForBinder(
  original: Schema,
  relaxed: Schema,
  originals: ReadonlyMap<string, Uint8Array>,
  options: RelaxationOptions & LoadSchemaOptions & Pick<CureOptions, "reasonToKeepOrder">,
): BinderOutput {
  const java = options.for === "xjc" ? planJava(relaxed, options) : undefined;
  const { schema, edits } = java ?? prepareForDotnet(relaxed, options);
  const editors = editorsFor(schema);
  const writeBindings = java && bindingsOf(java, editableIn(editors));
  const cures = [...edits, ...(java?.cures ?? [])];
  const texts = new Map(original.documents.map(({ xml }) => [xml.file, xml.text]));
  const unedited = [...originals].filter(([file]) => editors.get(file)?.document.text === texts.get(file));
  const set = completeFolder(schema, editors, new Map(unedited), { ...options, isFlat: !java });
  const files = set.files.map((file) => ({ ...file, changed: file.text !== texts.get(file.source) }));
  const names = new Map(files.map(({ source, name }) => [source, name]));
  const nameOf = (file: string): string => names.get(file) ?? file;
  const ranks = new Map(files.map(({ source }, rank) => [source, rank]));
  const rankOf = ({ file }: Location): number => ranks.get(file) ?? 0;
  const sorted = cures.toSorted((a, b) => rankOf(a.source) - rankOf(b.source) || byPosition(a.source, b.source));
  const fixes = sorted.flatMap(({ source: { file, line, column }, problem, remedy }) =>
    problem && remedy ? { file: nameOf(file), line, column, problem, remedy } : [],
  );
  // xsd.exe follows no import, and xjc no import of one WSDL file by another.
  const [main] = schema.documents;
  const isWsdl = main.xml.root.local !== "schema";
  const named = schema.documents.filter(({ xml }) => !java || xml === main.xml || xml.root.local !== "schema");
  const inputs = [...new Set(named.map(({ xml }) => nameOf(xml.file)))];
  if (!java || !writeBindings) return { ...set, files, inputs, isWsdl, report: { fixes } };
  const bindings = { name: "bindings.xjb", text: writeBindings(names) };
  return { ...set, files, inputs, isWsdl, bindings, report: { fixes, views: summariseViews(java) } };
}
