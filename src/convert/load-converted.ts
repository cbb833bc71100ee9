import { basename } from "node:path";
import type { Schema } from "../schema/index.js";
import type { Location } from "../support/diagnostic.js";
import { withDefaultLimits } from "../support/limits.js";
import { readWhole, type Source, sourceName } from "../support/source.js";
import { loadCatalogs } from "../xml/catalog.js";
import { attributeValue, descendants, locationOf } from "../xml/tree.js";
import type { Content } from "../xsd/documents/locate.js";
import { type LoadSchemaOptions, loadSchema, type SchemaResolver } from "../xsd/index.js";
import type { GrammarFormat } from "./formats.js";
import { convertGrammar } from "./grammars.js";
import { layoutFor, type TextFile } from "./layout.js";
import { grammarFormatOf } from "./load.js";
import { inputParameters, outputParameters } from "./parameters.js";
import { Warnings } from "./problems.js";
import { sourceFrom, Workspace } from "./workspace.js";
import type { Marker } from "./xsd/placement.js";

const PLACE_NAMESPACE = "urn:xmlkit:place";

/** Loads XSD files and grammars as one schema, whose components point at the grammars' own text. */
export async function loadConverted(given: readonly (string | Source)[], options: LoadSchemaOptions): Promise<Schema> {
  const places: Location[] = [];
  const marker: Marker = (at) => ({ "xmlns:place-": PLACE_NAMESPACE, "place-:index": `${places.push(at) - 1}` });
  /** For each generated document, the others of its schema by name. */
  const siblings = new Map<string, ReadonlyMap<string, string>>();
  const sources: (string | Source)[] = [];
  for (const source of given) {
    const format = grammarFormatOf(source);
    const converted =
      format && (await toXsd(typeof source === "string" ? { path: source } : source, format, options, marker));
    if (converted)
      siblings.set(converted.path, new Map(converted.files.map(({ name, text }) => [encodeURIComponent(name), text])));
    sources.push(converted ? { name: converted.path, text: converted.files[0].text } : source);
  }
  const resolver: SchemaResolver = (place, request) => {
    const texts = siblings.get(request.from ?? "");
    if (texts) siblings.set(place, texts);
    return texts ? texts.get(request.location ?? "") : options.resolver?.(place, request);
  };
  const schema = await loadSchema(sources, { ...options, resolver });
  for (const { xml } of schema.documents) {
    for (const node of siblings.has(xml.file) ? descendants(xml.root) : []) {
      if (node.kind !== "element") continue;
      const place = places[Number(attributeValue(node, "index", PLACE_NAMESPACE))] ??
        node.parent ?? { ...node, line: 1, column: 1 };
      // The tree is this function's own until it returns.
      for (const moved of [node, ...node.attributes]) Object.assign(moved, locationOf(place));
    }
  }
  return schema;
}

/** A grammar as XSD documents, the main one first. Each is named after its source file. */
export async function toXsd(
  source: Source,
  format: GrammarFormat,
  options: LoadSchemaOptions,
  marker?: Marker,
): Promise<{ path: string; files: TextFile[] }> {
  const { catalogs, onWarning } = options;
  const catalog = catalogs?.length ? loadCatalogs(catalogs) : undefined;
  const limits = withDefaultLimits(options.limits);
  const [input, output] = [inputParameters({}, format, "xsd"), outputParameters({}, format, "xsd")];
  const answers = new Answers(options.resolver);
  // A stream can be read only once, and the conversion may start again.
  const main = "stream" in source ? sourceFrom(sourceName(source), await readWhole(source, limits)) : source;
  for (;;) {
    const warnings = new Warnings();
    const workspace = new Workspace({ limits, warnings, catalog, resolver: answers.resolver });
    try {
      const opened = await workspace.openMain(main);
      const layout = layoutFor(opened.path, basename(opened.path), "xsd", output);
      const files = convertGrammar(opened, format, { workspace, to: "xsd", input, output, layout, marker });
      for (const warning of warnings.sorted()) onWarning?.(warning);
      return { path: opened.path, files };
    } catch (error) {
      if (!(await answers.settle())) throw error;
    }
  }
}

/** The readers cannot wait. A resolver's promise stops them, and they start again once it has settled. */
class Answers {
  private readonly known = new Map<string, () => Content | undefined>();
  private pending: Promise<unknown> | undefined;

  constructor(private readonly ask: SchemaResolver | undefined) {}

  readonly resolver: SchemaResolver<Content | undefined> = (place, request) => {
    const known = this.known.get(place);
    const answer = known ? known() : this.ask?.(place, request);
    if (!(answer instanceof Promise)) return answer;
    const refuse = (error: unknown) => (): never => {
      throw error;
    };
    this.pending = answer.then(
      (content) => this.known.set(place, () => content),
      (error) => this.known.set(place, refuse(error)),
    );
    throw new Error(`${place} has not arrived yet`);
  };

  /** Whether there was anything to wait for. */
  async settle(): Promise<boolean> {
    const { pending } = this;
    this.pending = undefined;
    return (await pending) !== undefined;
  }
}
