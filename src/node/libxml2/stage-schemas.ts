// Copies schemas into one folder, where libxml2 can follow their includes without opening any other file.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DocumentError, fileError, SchemaError } from "../../support/errors.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import { append, remember } from "../../support/memo.js";
import { XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import type { Content } from "../../support/source.js";
import { isWsdlRoot, locationAttributeOf, readDescription } from "../../wsdl/index.js";
import type { Catalog } from "../../xml/catalog.js";
import { type Markup, markup, writeXml } from "../../xml/edit/index.js";
import type { EntityLoader } from "../../xml/events.js";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.js";
import { parseDocument } from "../../xml/tree-builder.js";
import { identityOf, type NamedDocument, placesFor, readRegularFile } from "../../xsd/documents/locate.js";
import { isXmlSchemaAddress, XML_SCHEMA_FILE, XML_SCHEMA_TEXT } from "../../xsd/documents/xml-namespace.js";
import { asksForXsd11, usesXsd11 } from "../../xsd/syntax/versioning.js";
import { plainCopy } from "./plain-copy.js";

const REFERENCES = new Set(["include", "import", "redefine"]);

interface Copy {
  readonly name: string;
  readonly root: XmlElement;
}

/** Copies a set of schemas into one folder, with every reference pointing at another copy. */
export class SchemaStage {
  /** Whether some location led to no file. */
  hasGaps = false;
  /** By the identity of a file, or by the element of a schema inside a WSDL file. */
  private readonly copies = new Map<string | XmlElement, Copy>();
  /** An include for each schema that the caller named, or that a WSDL file brings. */
  private readonly byNamespace = new Map<string, Markup[]>();

  constructor(
    private readonly folder: string,
    private readonly catalog: Catalog,
    private readonly limits: Limits,
    private readonly loadEntity: EntityLoader | undefined,
  ) {}

  /** Gives the text of a schema that brings in all the others. Throws SchemaError for a malformed one. */
  stage(schemas: readonly NamedDocument[]): string {
    const { byNamespace } = this;
    // A set grows as it is read, which here brings in what a WSDL file holds and imports.
    const named = new Set(schemas.map(({ file, content }) => this.add(file, () => content)));
    for (const { name, root } of named) {
      if (isWsdlRoot(root)) for (const part of this.partsOf(root)) named.add(part);
      else
        append(
          byNamespace,
          attributeValue(root, "targetNamespace")?.trim() ?? "",
          markup("include", { schemaLocation: name }),
        );
    }
    // The map grows as references are followed.
    for (const { name, root } of this.copies.values()) {
      if (isWsdlRoot(root)) continue;
      const references = childElements(root).filter(isReference);
      this.write(
        name,
        plainCopy(root, new Map(references.map((element) => [element, this.locationFor(element)]))).text,
      );
    }
    // libxml2 takes one schema, and one import for each namespace.
    const parts = [...byNamespace].flatMap(([namespace, includes]) => {
      if (namespace === "") return includes;
      this.write(this.wrapperOf(namespace), schemaOf(includes, namespace));
      return [markup("import", { namespace, schemaLocation: this.wrapperOf(namespace) })];
    });
    return schemaOf(parts);
  }

  /** The first of the staged schemas that has a sign of XSD 1.1. */
  findXsd11(): XmlElement | undefined {
    return [...this.copies.values()]
      .map(({ root }) => root)
      .find((root) => !isWsdlRoot(root) && (asksForXsd11(root) || usesXsd11(root)));
  }

  /** The file that includes all the named schemas of a namespace. */
  private wrapperOf(namespace: string): string {
    return `namespace-${[...this.byNamespace.keys()].indexOf(namespace)}.xsd`;
  }

  /** The inline schemas of a WSDL file, and the files that it imports. */
  private partsOf(root: XmlElement): Copy[] {
    const { schemas, references } = readDescription(root);
    const inline = schemas.map((schema) =>
      remember(this.copies, schema, () => ({ name: `${this.copies.size}.xsd`, root: schema })),
    );
    return [...inline, ...references.flatMap((reference) => this.follow(reference) ?? [])];
  }

  /** The schemas in a WSDL file import each other without a location, and libxml2 needs one. */
  private locationFor(reference: XmlElement): string | undefined {
    const namespace = attributeValue(reference, "namespace")?.trim();
    const isInline = reference.parent?.parent !== undefined;
    return isInline && namespace && this.byNamespace.has(namespace) && !attributeValue(reference, "schemaLocation")
      ? this.wrapperOf(namespace)
      : this.follow(reference)?.name;
  }

  private follow(reference: XmlElement): Copy | undefined {
    const location = attributeValue(reference, locationAttributeOf(reference))?.trim();
    const namespace = attributeValue(reference, "namespace")?.trim();
    for (const place of placesFor({ location, namespace, from: reference.file }, this.catalog)) {
      if (this.copies.size >= this.limits.schemaFiles) {
        throw new SchemaError([limitExceeded(reference, "schemaFiles", this.limits, "the schema has too many files")]);
      }
      try {
        return this.add(place, readRegularFile);
      } catch (error) {
        if (error instanceof SchemaError) throw error;
      }
    }
    if (namespace === XML_NAMESPACE && (location === undefined || isXmlSchemaAddress(location))) {
      return this.add(XML_SCHEMA_FILE, () => XML_SCHEMA_TEXT);
    }
    this.hasGaps ||= location !== undefined;
    return undefined;
  }

  private add(file: string, read: (file: string) => Content): Copy {
    const identity = identityOf(file);
    try {
      const copy = this.copies.get(identity) ?? {
        name: `${this.copies.size}.xsd`,
        root: parseDocument(read(file), { file, limits: this.limits, loadEntity: this.loadEntity }).root,
      };
      this.copies.set(identity, copy);
      return copy;
    } catch (error) {
      throw error instanceof DocumentError ? new SchemaError(error.diagnostics) : error;
    }
  }

  private write(name: string, text: string): void {
    try {
      writeFileSync(join(this.folder, name), text);
    } catch (error) {
      throw fileError("write", join(this.folder, name), error);
    }
  }
}

function isReference({ namespace, local }: XmlElement): boolean {
  return namespace === XSD_NAMESPACE && REFERENCES.has(local);
}

function schemaOf(parts: readonly Markup[], targetNamespace?: string): string {
  return writeXml(markup("schema", { xmlns: XSD_NAMESPACE, targetNamespace }, parts));
}
