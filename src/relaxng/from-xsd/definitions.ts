// Names the definitions that a schema's components become, and puts each in the file of its schema document.
import type { Annotated, Schema } from "../../schema/components.js";
import { locationOf, type SourceRange, startOf } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { textLocator } from "../../support/text-locator.js";
import { type Define, type GrammarContent, type GrammarFile, type Pattern, START_NAME } from "../grammar/model.js";
import { Namer } from "../grammar/names.js";
import { commentsFrom, headComments } from "../grammar/notes.js";
import { notesOf } from "./datatypes.js";
import { documentationOf, remarksIn } from "./remarks.js";

interface PlannedDefinition {
  readonly name: string;
  readonly about: Annotated;
  readonly build: () => Pattern;
}

export class DefinitionTable {
  /** The start of the main document: the place of whatever has no place of its own. */
  readonly origin: SourceRange;
  private readonly namer = new Namer();
  private readonly entries: PlannedDefinition[] = [];
  /** The name of each definition, by its component and then by its role. */
  private readonly names = new Map<object, Map<string, string>>();

  constructor(
    private readonly schema: Schema,
    /** Whether each schema document gets a file. */
    private readonly keepsFiles: boolean,
  ) {
    this.origin = startOf(schema.documents[0].xml.file);
  }

  placeOf({ source }: Annotated): SourceRange {
    return source ? locationOf(source) : this.origin;
  }

  /**
   * A reference to the definition that the component `about` has in one role; "" is the component itself. The
   * definition is built later, so that nothing recurses. `candidates` are the names that it may have, best first.
   */
  refer(about: Annotated, role: string, candidates: readonly string[], build: () => Pattern): Pattern {
    const roles = remember(this.names, about, () => new Map());
    const name = remember(roles, role, () => {
      const taken = this.namer.take(...candidates);
      this.entries.push({ name: taken, about: role === "" ? about : { source: about.source }, build });
      return taken;
    });
    return { kind: "ref", name, at: this.placeOf(about) };
  }

  /** Builds all the definitions, and gives the main file, which includes the others. */
  files(start: Pattern, prefixes?: ReadonlyMap<string, string>): GrammarFile {
    const documents = new Map(
      this.schema.documents
        .filter(({ builtIn }, index) => index === 0 || (!builtIn && this.keepsFiles))
        .map((document) => [document.xml.file, document]),
    );
    const defines = new Map([...documents.keys()].map((path): [string, Define[]] => [path, []]));
    for (const { name, about, build } of this.entries) {
      const at = this.placeOf(about);
      const define: Define = { kind: "define", name, pattern: build(), at, notes: notesOf(about.documentation) };
      (defines.get(at.file) ?? defines.get(this.origin.file))?.push(define);
    }
    const carried = documentationOf([...defines.values()].flat());
    const fileOf = (path: string, head: readonly GrammarContent[]): GrammarFile => {
      const { xml, targetNamespace } = documents.get(path) ?? this.schema.documents[0];
      const own = new Map(
        prefixes ?? xml.root.declarations.filter(({ local }) => local !== "").map(({ local, value }) => [local, value]),
      );
      if (!own.has("xsi") && !prefixes) own.set("xsi", XSI_NAMESPACE);
      const locate = textLocator(xml.text, startOf(path));
      const comments = xml.root.children.flatMap((child) =>
        commentsFrom(remarksIn(child, carried)).map((node) => ({ line: locate(child.start).line, node })),
      );
      // What stands for no component of this document goes last.
      const placed = (defines.get(path) ?? []).map((node) => ({
        line: node.at.file === path && node.at !== this.origin ? node.at.line : Number.MAX_VALUE,
        node,
      }));
      const components = [...head, ...[...comments, ...placed].sort((a, b) => a.line - b.line).map(({ node }) => node)];
      const pattern: Pattern = { kind: "grammar", components, at: startOf(path) };
      return { path, pattern, comments: headComments(xml), prefixes: own, defaultNamespace: targetNamespace };
    };
    const { origin: at } = this;
    const namespace = documents.get(at.file)?.targetNamespace;
    const others = [...documents.keys()].filter((path) => path !== at.file);
    const includes = others.map(
      (path): GrammarContent => ({ kind: "include", file: fileOf(path, []), namespace, components: [], at }),
    );
    return fileOf(at.file, [...includes, { kind: "define", name: START_NAME, pattern: start, at }]);
  }
}
