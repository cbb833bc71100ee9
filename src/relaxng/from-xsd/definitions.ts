// The definitions that a schema's components become, each in the file of its schema document.
import type { Annotated, Schema } from "../../schema/components.js";
import { type Location, startOf } from "../../support/diagnostic.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { textLocator } from "../../support/text-locator.js";
import { locationOf } from "../../xml/tree.js";
import { trimComment } from "../grammar/build.js";
import { type Component, type Define, type GrammarFile, type Pattern, START } from "../grammar/model.js";
import { Namer } from "../grammar/names.js";
import { notesOf } from "./datatypes.js";
import { documentationOf, remarksIn } from "./remarks.js";

interface Entry {
  readonly name: string;
  readonly about: Annotated;
  readonly build: () => Pattern;
}

export class Definitions {
  readonly origin: Location;
  private readonly namer = new Namer();
  private readonly entries: Entry[] = [];
  private readonly names = new Map<object, Map<string, string>>();

  constructor(
    private readonly schema: Schema,
    /** Whether each schema document gets a file. */
    private readonly keepsFiles: boolean,
  ) {
    this.origin = startOf(schema.documents[0].xml.file);
  }

  placeOf({ source }: Annotated): Location {
    return source ? locationOf(source) : this.origin;
  }

  /**
   * A reference to the definition that `about` has in one role. It is built later, so that nothing recurses.
   * @param wishes the names that it would like, best first
   */
  refer(about: Annotated, role: string, wishes: readonly string[], build: () => Pattern): Pattern {
    const roles = this.names.get(about) ?? new Map<string, string>();
    this.names.set(about, roles);
    let name = roles.get(role);
    if (name === undefined) {
      name = this.namer.take(...wishes);
      roles.set(role, name);
      this.entries.push({ name, about: role === "" ? about : { source: about.source }, build });
    }
    return { kind: "ref", name, at: this.placeOf(about) };
  }

  /** The main file includes all the others. */
  files(start: Pattern, prefixes?: ReadonlyMap<string, string>): GrammarFile {
    const documents = new Map(
      this.schema.documents
        .filter(({ builtIn }, index) => index === 0 || (!builtIn && this.keepsFiles))
        .map((document) => [document.xml.file, document]),
    );
    const defines = new Map([...documents.keys()].map((path): [string, Define[]] => [path, []]));
    for (const { name, about, build } of this.entries) {
      const at = this.placeOf(about);
      (defines.get(at.file) ?? defines.get(this.origin.file))?.push({
        kind: "define",
        name,
        pattern: build(),
        at,
        notes: notesOf(about.documentation),
      });
    }
    const carried = documentationOf([...defines.values()].flat());
    const fileOf = (path: string, head: readonly Component[]): GrammarFile => {
      const { xml, targetNamespace } = documents.get(path) ?? this.schema.documents[0];
      const own = new Map(
        prefixes ?? xml.root.declarations.filter(({ local }) => local !== "").map(({ local, value }) => [local, value]),
      );
      if (!own.has("xsi") && !prefixes) own.set("xsi", XSI_NAMESPACE);
      const locate = textLocator(xml.text, startOf(path));
      const comments = xml.root.children.flatMap((child) => {
        const texts =
          child.kind === "element"
            ? remarksIn(child, carried)
            : child.kind === "comment"
              ? [trimComment(child.value)]
              : [];
        return texts.map((text) => ({ line: locate(child.start).line, node: { kind: "comment", text } as Component }));
      });
      // What stands for no component of this document goes last.
      const placed = (defines.get(path) ?? []).map((node) => ({
        line: node.at.file === path && node.at !== this.origin ? node.at.line : Number.MAX_VALUE,
        node,
      }));
      const components = [...head, ...[...comments, ...placed].sort((a, b) => a.line - b.line).map(({ node }) => node)];
      const pattern: Pattern = { kind: "grammar", components, at: startOf(path) };
      return {
        path,
        pattern,
        comments: xml.children.flatMap((node) => (node.kind === "comment" ? trimComment(node.value) : [])),
        prefixes: own,
        defaultNamespace: targetNamespace,
      };
    };
    const { origin: at } = this;
    const namespace = documents.get(at.file)?.targetNamespace;
    const others = [...documents.keys()].filter((path) => path !== at.file);
    const includes = others.map(
      (path): Component => ({ kind: "include", file: fileOf(path, []), namespace, components: [], at }),
    );
    return fileOf(at.file, [...includes, { kind: "define", name: START, pattern: start, at }]);
  }
}
