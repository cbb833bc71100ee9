// The environment of a QT3 case: its context document, variables, prefixes and base URI.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { remember } from "../../../src/support/memo.js";
import { XSD_NAMESPACE, XSI_NAMESPACE } from "../../../src/support/qname.js";
import {
  attributeValue,
  childElements,
  parseDocument,
  type XmlDocument,
  type XmlElement,
} from "../../../src/xml/index.js";
import { compileXPath, type Item, type Sequence, viewDocument, XPathError } from "../../../src/xpath/index.js";

export type Result = readonly Item[] | XPathError;

const documents = new Map<string, XmlDocument>();

export function readDocument(file: string): XmlDocument {
  return remember(documents, file, () => parseDocument(readFileSync(file), { file }));
}

export function childrenNamed(element: XmlElement, local: string): XmlElement[] {
  return childElements(element).filter((child) => child.local === local);
}

/** The path that an element's `file` attribute names. */
export function fileOf(element: XmlElement): string {
  return join(dirname(element.file), attributeValue(element, "file") ?? "");
}

export class Environment {
  private readonly prefixes = new Map([
    ["xs", XSD_NAMESPACE],
    ["xsi", XSI_NAMESPACE],
    ["fn", "http://www.w3.org/2005/xpath-functions"],
  ]);
  private readonly variables = new Map<string, Sequence>();
  private contextItem: Item | undefined;
  private baseUri: string | undefined;

  constructor(definition: XmlElement | undefined) {
    for (const part of definition ? childElements(definition) : []) {
      const value = (name: string) => attributeValue(part, name) ?? "";
      if (part.local === "namespace") this.prefixes.set(value("prefix"), value("uri"));
      else if (part.local === "static-base-uri") this.baseUri = value("uri");
      else if (part.local === "source") this.addSource(value("role"), fileOf(part));
      else throw new Error(`the runner cannot provide a ${part.local}`);
    }
  }

  private addSource(role: string, file: string): void {
    const document = viewDocument(readDocument(file), undefined, pathToFileURL(file).href);
    if (role === ".") this.contextItem = document;
    else this.variables.set(role.slice(1), document);
  }

  /** @param result the value of $result, for an expression that checks one */
  evaluate(source: string, result?: Sequence): readonly Item[] {
    const variables = result ? new Map(this.variables).set("result", result) : this.variables;
    const xpath = compileXPath(source, {
      resolvePrefix: (prefix) => this.prefixes.get(prefix),
      defaultNamespace: this.prefixes.get(""),
      baseUri: this.baseUri,
      variables: [...variables.keys()].map((local) => ({ namespace: "", local })),
    });
    return xpath.evaluate(this.contextItem, { variables: [...variables.values()] });
  }

  attempt(source: string, result?: Sequence): Result {
    try {
      return this.evaluate(source, result);
    } catch (error) {
      if (error instanceof XPathError) return error;
      throw error;
    }
  }
}
