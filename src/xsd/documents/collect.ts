// Part 1 §4.2: finds all the documents of a schema, by following their references from the named ones.
//
// Each file is parsed once. A file without a target namespace (a "chameleon") takes the namespace of each file that
// includes it, so one parsed file can give several loaded documents. So can a WSDL file, by its inline schemas.

import { type Diagnostic, type SourceRange, warningAt } from "../../support/diagnostic.js";
import { fileError, SchemaError } from "../../support/errors.js";
import { limitExceeded } from "../../support/limits.js";
import { remember } from "../../support/memo.js";
import { XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import type { Content } from "../../support/source.js";
import { isWsdlRoot, locationAttributeOf } from "../../wsdl/description.js";
import { attributeValue } from "../../xml/tree.js";
import type { Problems } from "../problems.js";
import type { LoadSettings } from "../read.js";
import { whySkipped } from "../syntax/conditions.js";
import { attributeRange, childOf, nodesIn, type XsdNode } from "../syntax/node.js";
import type { SchemaSyntax } from "../syntax/read-syntax.js";
import { isDescription, type LoadedDocument, type LoadedDocuments } from "./loaded-document.js";
import {
  addressOf,
  identityOf,
  type NamedDocument,
  placesFor,
  readLocal,
  refuseRemote,
  type SchemaRequest,
} from "./locate.js";
import { checkImport, checkTargetNamespace } from "./namespace-rules.js";
import { type FileAnswer, type ParsedDocument, parseSchemaFile, type ReadFiles } from "./parse.js";
import { type Steps, wait } from "./steps.js";
import { isXmlSchemaAddress, XML_SCHEMA_FILE, XML_SCHEMA_TEXT } from "./xml-namespace.js";

interface OpenDocument extends LoadedDocument {
  readonly references: Map<XsdNode, LoadedDocument | undefined>;
}

/** An include, import, redefine or override element, with the document that it stands in. */
interface DocumentReference {
  readonly from: OpenDocument;
  readonly node: XsdNode;
}

const REFERENCE_TAGS = ["include", "import", "redefine", "override"];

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
    private readonly read: ReadFiles,
    private readonly problems: Problems,
  ) {}

  *collect(named: readonly NamedDocument[]): Steps<LoadedDocuments> {
    const roots = named.map((document) => this.parseNamed(document));
    for (const root of roots) {
      if (!root.syntax) continue;
      this.open(root, root.syntax, ownNamespace(root.syntax));
      for (let reference = this.pending.pop(); reference; reference = this.pending.pop()) yield* this.follow(reference);
    }
    this.judgeUnmetImports();
    if (this.settings.lenient && lacksXmlSchema(this.files)) this.openXmlSchema();
    return { files: this.files, gaps: this.gaps };
  }

  private parseNamed({ file, content }: NamedDocument): ParsedDocument {
    const identity = identityOf(file);
    const known = this.parsed.get(identity);
    // Every text without a name is called "<input>", so that name does not show that a text was seen before.
    const parsed = known && !file.startsWith("<") ? known : this.parse(file, content);
    this.parsed.set(identity, parsed);
    const skipped = parsed.syntax && whySkipped(parsed.syntax, this.problems.version);
    // XSD 1.1 defines such a file to be an empty schema.
    if (skipped) this.problems.add(this.problems.version === "1.0" ? { ...skipped, severity: "error" } : skipped);
    return parsed;
  }

  private parse(file: string, content: Content): ParsedDocument {
    return parseSchemaFile(file, content, this.settings, this.read, this.problems);
  }

  /** Loads a parsed file into a target namespace, once, and queues its references. */
  private open(
    { byNamespace, inline }: ParsedDocument,
    syntax: SchemaSyntax,
    targetNamespace: string,
    family?: number,
  ): LoadedDocument {
    const known = byNamespace.get(targetNamespace);
    if (known) return known;
    const nodes = syntax.root.children.filter(({ tag }) => REFERENCE_TAGS.includes(tag));
    const file: OpenDocument = {
      ...syntax,
      targetNamespace,
      builtIn: syntax.xml.file === XML_SCHEMA_FILE,
      family: family ?? this.files.length,
      imports: new Set(nodes.filter(({ tag }) => tag === "import").map(({ attributes }) => attributes.namespace ?? "")),
      defaultOpenContent: childOf(syntax.root, "defaultOpenContent"),
      names: new Map(),
      references: new Map(nodes.map((node) => [node, undefined])),
    };
    byNamespace.set(targetNamespace, file);
    this.files.push(file);
    for (const node of nodes.reverse()) this.pending.push({ from: file, node });
    this.openInline(inline);
    return file;
  }

  /** Loads the schemas inside a WSDL file. Their references are queued so that those of the first come first. */
  private openInline(schemas: readonly ParsedDocument[]): void {
    const queued = schemas.map((schema) => {
      const before = this.pending.length;
      if (schema.syntax) this.open(schema, schema.syntax, ownNamespace(schema.syntax));
      return this.pending.splice(before);
    });
    for (const reference of queued.reverse().flat()) this.pending.push(reference);
  }

  /** Whether a reference in a WSDL file means another schema of that file: it has no location, or one like `#id`. */
  private leadsToInline(reference: DocumentReference): boolean {
    const { from, node } = reference;
    const location = node.attributes.schemaLocation;
    if (location !== undefined && !location.startsWith("#")) return false;
    const inline = this.parsed.get(identityOf(from.xml.file))?.inline ?? [];
    const isMeant = (syntax: SchemaSyntax): boolean =>
      location
        ? `#${attributeValue(syntax.root.source, "id")}` === location
        : ownNamespace(syntax) === namespaceOf(reference);
    const target = inline.find(({ syntax }) => syntax && isMeant(syntax));
    // A schema without a target namespace takes that of the one which includes it.
    if (target?.syntax && node.tag === "include" && ownNamespace(target.syntax) === "") {
      this.open(target, target.syntax, from.targetNamespace, from.family);
    }
    return target !== undefined;
  }

  private *follow(reference: DocumentReference): Steps<void> {
    const { from, node } = reference;
    const isImport = node.tag === "import";
    const namespace = namespaceOf(reference);
    if (node.hasErrors && node.tag !== "redefine" && node.tag !== "override") return this.noteGap(reference);
    if (isImport && !isDescription(from) && !checkImport(node, from, this.problems)) return;
    if (isWsdlRoot(from.xml.root) && this.leadsToInline(reference)) return;
    const parsed = yield* this.find(reference);
    if (!parsed) return;
    const { syntax } = parsed;
    // The namespace of a WSDL file says nothing of its schemas, and a WSDL file takes whatever it imports.
    if (syntax && (isDescription(from) || isDescription(syntax))) {
      from.references.set(node, this.open(parsed, syntax, ownNamespace(syntax)));
      return;
    }
    if (!syntax || !checkTargetNamespace(node, namespace, syntax, this.problems)) return this.noteGap(reference);
    const skipped = whySkipped(syntax, this.problems.version);
    if (skipped) this.noteGap(reference, skipped);
    from.references.set(node, this.open(parsed, syntax, namespace, isImport ? undefined : from.family));
  }

  /** Reads the first of the places that a reference may mean. If there is none, the reference is noted as a gap. */
  private *find(reference: DocumentReference): Steps<ParsedDocument | undefined> {
    const { from, node } = reference;
    const { schemaLocation: location, namespace } = node.attributes;
    const request = { location, namespace, from: from.xml.file };
    const { limits, catalog } = this.settings;
    let failure: Diagnostic | undefined;
    for (const place of placesFor(request, catalog)) {
      const identity = identityOf(place);
      const known = this.parsed.get(identity);
      if (known) return known;
      if (this.parsed.size >= limits.schemaFiles) {
        throw new SchemaError([limitExceeded(node.source, "schemaFiles", limits, "the schema has too many files")]);
      }
      const { content, error } = yield* this.fetch(place, request);
      if (error !== undefined) {
        const [{ message }] = fileError("read", place, error).diagnostics;
        failure ??= warningAt(locationRange(node), "schema-not-found", message);
      }
      if (content === undefined) continue;
      const parsed = this.parse(place, content);
      this.parsed.set(identity, parsed);
      return parsed;
    }
    // §4.2.1: a location that leads nowhere is no error in itself, unless something is redefined from it.
    if (failure) this.noteGap(reference, redefinesSomething(node) ? { ...failure, severity: "error" } : failure);
    else if (node.tag === "import") this.unmet.push(reference);
    else if (location !== undefined) this.noteGap(reference, refusal(reference, location));
    if (failure && namespace === XML_NAMESPACE) from.references.set(node, this.openXmlSchema());
    return undefined;
  }

  private *fetch(place: string, request: SchemaRequest): Steps<FileAnswer> {
    const key = JSON.stringify([place, request]);
    let answer = this.read.answers.get(key);
    try {
      answer ??= { content: (yield* wait(this.settings.resolver?.(place, request))) ?? readLocal(place) };
    } catch (error) {
      answer = { error: error ?? new Error("the resolver failed") };
    }
    this.read.answers.set(key, answer);
    return answer;
  }

  private judgeUnmetImports(): void {
    const schemas = this.files.filter((file) => !isDescription(file));
    const providers = new Map(schemas.toReversed().map((file) => [file.targetNamespace, file]));
    for (const reference of this.unmet) {
      const { from, node } = reference;
      const namespace = namespaceOf(reference);
      const location = node.attributes.schemaLocation;
      if (namespace === XML_NAMESPACE && (location === undefined || isXmlSchemaAddress(location))) {
        from.references.set(node, this.openXmlSchema());
      } else if (location !== undefined && namespace !== XSD_NAMESPACE) {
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
    if (cause.severity === "error" && !redefinesSomething(reference.node)) this.problems.tolerate("unresolved", cause);
    else this.problems.add(cause);
  }
}

/** Whether a file refers to an attribute such as `xml:lang`, though no file imports that namespace. */
function lacksXmlSchema(files: readonly LoadedDocument[]): boolean {
  if (files.some(({ targetNamespace }) => targetNamespace === XML_NAMESPACE)) return false;
  return files.some(({ root }) => nodesIn(root).some(({ attributes }) => attributes.ref?.startsWith("xml:")));
}

function redefinesSomething({ tag, children }: XsdNode): boolean {
  return tag === "redefine" && children.length > 0;
}

function ownNamespace({ root }: SchemaSyntax): string {
  return root.attributes.targetNamespace ?? "";
}

function locationRange(node: XsdNode): SourceRange {
  return attributeRange(node, locationAttributeOf(node.source));
}

function namespaceOf({ from, node }: DocumentReference): string {
  return node.tag === "import" ? (node.attributes.namespace ?? "") : from.targetNamespace;
}

function refusal({ from, node }: DocumentReference, location: string): Diagnostic {
  return refuseRemote(locationRange(node), node.tag, addressOf(location, from.xml.file));
}
