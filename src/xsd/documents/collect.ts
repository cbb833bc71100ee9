// Part 1 §4.2: finds all the documents of a schema, by following include, import and redefine from the named ones.
//
// Each file is parsed once. A file without a target namespace (a "chameleon") takes the namespace of each file that
// includes it, so one parsed file can give several loaded documents.

import { type Diagnostic, warningAt } from "../../support/diagnostic.js";
import { DocumentError, fileError, SchemaError } from "../../support/errors.js";
import { limitExceeded } from "../../support/limits.js";
import { remember } from "../../support/memo.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import type { Content } from "../../support/source.js";
import { parseDocument } from "../../xml/tree-builder.js";
import type { Problems } from "../problems.js";
import type { LoadSettings } from "../read.js";
import { attributeRange, type XsdNode } from "../syntax/node.js";
import { readSyntax, type SchemaSyntax } from "../syntax/read-syntax.js";
import { whySkipped } from "../syntax/versioning.js";
import type { LoadedDocument, LoadedDocuments } from "./loaded-document.js";
import { addressOf, identityOf, type NamedDocument, placesFor, readLocal, refuseRemote } from "./locate.js";
import { checkImport, checkTargetNamespace } from "./namespace-rules.js";
import { type Steps, wait } from "./steps.js";
import { isXmlSchemaAddress, XML_SCHEMA_FILE, XML_SCHEMA_TEXT } from "./xml-namespace.js";

interface OpenDocument extends LoadedDocument {
  readonly references: Map<XsdNode, LoadedDocument | undefined>;
}

/** An include, import or redefine element, with the document that it stands in. */
interface DocumentReference {
  readonly from: OpenDocument;
  readonly node: XsdNode;
}

/** A file that was read. It has no `syntax` if it turned out to be no schema document. */
interface ParsedDocument {
  readonly syntax: SchemaSyntax | undefined;
  /** What the file was loaded as, for each target namespace. */
  readonly byNamespace: Map<string, LoadedDocument>;
}

export class DocumentCollector {
  private readonly files: LoadedDocument[] = [];
  /** See `LoadedDocuments.gaps`. */
  private readonly gaps = new Map<string, Diagnostic[]>();
  /** By `identityOf` the file. */
  private readonly parsed = new Map<string, ParsedDocument>();
  /** The references that are still to be followed, the next one last. */
  private readonly pending: DocumentReference[] = [];
  /** Imports that led to no file. They are judged last, since another document may bring their namespace. */
  private readonly unmet: DocumentReference[] = [];

  constructor(
    private readonly settings: LoadSettings,
    private readonly problems: Problems,
  ) {}

  *collect(named: readonly NamedDocument[]): Steps<LoadedDocuments> {
    const roots = named.map((document) => this.parseNamed(document));
    for (const root of roots) {
      if (!root.syntax) continue;
      this.open(root, root.syntax, root.syntax.root.attributes.targetNamespace ?? "");
      for (let reference = this.pending.pop(); reference; reference = this.pending.pop()) yield* this.follow(reference);
    }
    this.judgeUnmetImports();
    return { files: this.files, gaps: this.gaps };
  }

  private parseNamed({ file, content }: NamedDocument): ParsedDocument {
    const identity = identityOf(file);
    const known = this.parsed.get(identity);
    // Every text without a name is called "<input>", so that name does not show that a text was seen before.
    const parsed = known && !file.startsWith("<") ? known : this.parse(file, content);
    this.parsed.set(identity, parsed);
    const skipped = parsed.syntax && whySkipped(parsed.syntax);
    if (skipped) this.problems.add({ ...skipped, severity: "error" });
    return parsed;
  }

  private parse(file: string, content: Content): ParsedDocument {
    try {
      const { limits, loadEntity } = this.settings;
      const syntax = readSyntax(parseDocument(content, { limits, loadEntity, file }), this.problems);
      return { syntax, byNamespace: new Map() };
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      for (const diagnostic of error.diagnostics) this.problems.add(diagnostic);
      return { syntax: undefined, byNamespace: new Map() };
    }
  }

  /** Loads a parsed file into a target namespace, once, and queues its references. */
  private open(
    { byNamespace }: ParsedDocument,
    syntax: SchemaSyntax,
    targetNamespace: string,
    family?: number,
  ): LoadedDocument {
    const known = byNamespace.get(targetNamespace);
    if (known) return known;
    const nodes = syntax.root.children.filter(({ tag }) => tag === "include" || tag === "import" || tag === "redefine");
    const file: OpenDocument = {
      ...syntax,
      targetNamespace,
      builtIn: syntax.xml.file === XML_SCHEMA_FILE,
      family: family ?? this.files.length,
      imports: new Set(nodes.filter(({ tag }) => tag === "import").map(({ attributes }) => attributes.namespace ?? "")),
      names: new Map(),
      references: new Map(nodes.map((node) => [node, undefined])),
    };
    byNamespace.set(targetNamespace, file);
    this.files.push(file);
    for (const node of nodes.reverse()) this.pending.push({ from: file, node });
    return file;
  }

  private *follow(reference: DocumentReference): Steps<void> {
    const { from, node } = reference;
    const isImport = node.tag === "import";
    const namespace = namespaceOf(reference);
    if (node.hasErrors && node.tag !== "redefine") return this.noteGap(reference);
    if (isImport && !checkImport(node, from, this.problems)) return;
    const parsed = yield* this.find(reference);
    if (!parsed) return;
    const { syntax } = parsed;
    if (!syntax || !checkTargetNamespace(node, namespace, syntax, this.problems)) return this.noteGap(reference);
    const skipped = whySkipped(syntax);
    if (skipped) this.noteGap(reference, skipped);
    from.references.set(node, this.open(parsed, syntax, namespace, isImport ? undefined : from.family));
  }

  /** Reads the first of the places that a reference may mean. If there is none, the reference is noted as a gap. */
  private *find(reference: DocumentReference): Steps<ParsedDocument | undefined> {
    const { from, node } = reference;
    const { schemaLocation: location, namespace } = node.attributes;
    const request = { location, namespace, from: from.xml.file };
    const { limits, catalog, resolver } = this.settings;
    let failure: Diagnostic | undefined;
    for (const place of placesFor(request, catalog)) {
      const identity = identityOf(place);
      const known = this.parsed.get(identity);
      if (known) return known;
      if (this.parsed.size >= limits.schemaFiles) {
        throw new SchemaError([limitExceeded(node.source, "schemaFiles", limits, "the schema has too many files")]);
      }
      let content: Content | undefined;
      try {
        content = (yield* wait(resolver?.(place, request))) ?? readLocal(place);
      } catch (error) {
        const [{ message }] = fileError("read", place, error).diagnostics;
        failure ??= warningAt(attributeRange(node, "schemaLocation"), "schema-not-found", message);
      }
      if (content === undefined) continue;
      const parsed = this.parse(place, content);
      this.parsed.set(identity, parsed);
      return parsed;
    }
    // §4.2.1: a location that leads nowhere is no error in itself, unless something is redefined from it.
    if (failure) this.noteGap(reference, node.children.length > 0 ? { ...failure, severity: "error" } : failure);
    else if (node.tag === "import") this.unmet.push(reference);
    else if (location !== undefined) this.noteGap(reference, refusal(reference, location));
    if (failure && namespace === XML_NAMESPACE) from.references.set(node, this.openXmlSchema());
    return undefined;
  }

  private judgeUnmetImports(): void {
    const providers = new Map(this.files.toReversed().map((file) => [file.targetNamespace, file]));
    for (const reference of this.unmet) {
      const { from, node } = reference;
      const namespace = namespaceOf(reference);
      const location = node.attributes.schemaLocation;
      if (namespace === XML_NAMESPACE && (location === undefined || isXmlSchemaAddress(location))) {
        from.references.set(node, this.openXmlSchema());
      } else if (location !== undefined) {
        const provider = providers.get(namespace);
        const problem = refusal(reference, location);
        const message = `${problem.message}; using ${provider?.xml.file} for its namespace`;
        this.noteGap(reference, provider ? { ...problem, message, severity: "warning" } : problem);
      }
    }
  }

  private openXmlSchema(): LoadedDocument | undefined {
    const parsed = remember(this.parsed, XML_SCHEMA_FILE, () => this.parse(XML_SCHEMA_FILE, XML_SCHEMA_TEXT));
    return parsed.syntax && this.open(parsed, parsed.syntax, XML_NAMESPACE);
  }

  /**
   * Records that a document of this reference's namespace is missing. Without `cause`, the error is already reported.
   */
  private noteGap(reference: DocumentReference, cause?: Diagnostic): void {
    const causes = remember(this.gaps, namespaceOf(reference), () => []);
    if (!cause) return;
    causes.push(cause);
    this.problems.add(cause);
  }
}

function namespaceOf({ from, node }: DocumentReference): string {
  return node.tag === "import" ? (node.attributes.namespace ?? "") : from.targetNamespace;
}

function refusal({ from, node }: DocumentReference, location: string): Diagnostic {
  return refuseRemote(attributeRange(node, "schemaLocation"), node.tag, addressOf(location, from.xml.file));
}
