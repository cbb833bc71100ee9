// Builds the part of a descriptor that holds the XPath tests of XSD 1.1.
import type { TestDescriptor } from "../runtime/index.js";
import type { XPathExpression, XPathLibrary } from "../schema/index.js";
import { remember } from "../support/memo.js";
import { compareText } from "../support/order.js";

export class TestDescriptors {
  readonly tests: TestDescriptor[] = [];
  /** The XPath code that the schema's tests carry. Absent if it has none. */
  library: XPathLibrary | undefined;
  private readonly indexes = new Map<string, number>();

  /** Equal tests are stored once. The base URI loses its folders, which differ from one machine to the next. */
  indexOf({ text, namespaces, defaultNamespace, baseUri, library }: XPathExpression, message?: string): number {
    this.library = library;
    // A cast to xs:QName takes a string literal, so every prefix that a test can use stands in its text.
    const used = Object.entries(namespaces).filter(([prefix]) => prefix !== "" && text.includes(`${prefix}:`));
    const test: TestDescriptor = {
      text,
      namespaces: used.length > 0 ? used.sort(([a], [b]) => compareText(a, b)) : undefined,
      defaultNamespace: defaultNamespace || undefined,
      baseUri: text.includes("static-base-uri") ? baseUri?.split(/[\\/]/).at(-1) : undefined,
      message,
    };
    return remember(this.indexes, JSON.stringify(test), () => this.tests.push(test) - 1);
  }
}
