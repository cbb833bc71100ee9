// Gives the names of a DTD their namespaces. A DTD knows only prefixes, so the namespaces come from the options, or
// from the defaults of its `xmlns` attributes.
import type { GrammarName } from "../../relaxng/grammar/model.js";
import { usualNamespace } from "../../relaxng/grammar/names.js";
import { schemaError, type Warnings } from "../../relaxng/problems.js";
import { quote, type SourceRange, warningAt } from "../../support/diagnostic.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import { isNCName } from "../../xml/characters.js";
import type { ElementType } from "./element-types.js";
import type { DtdOptions } from "./options.js";

export function isNamespaceDeclaration(name: string): boolean {
  return name === "xmlns" || name.startsWith("xmlns:");
}

/** The namespaces of one DTD's prefixes and elements. */
export class DtdNamespaces {
  /** Namespaces by prefix. A prefix that has none is added when it is first used. */
  readonly prefixes: Map<string, string>;
  readonly defaultNamespace: string | undefined;
  /** The default namespace of each element, by name, since a DTD can have several. */
  private readonly own = new Map<string, string>();

  constructor(
    types: ReadonlyMap<string, ElementType>,
    options: DtdOptions,
    private readonly warnings: Warnings,
  ) {
    this.prefixes = new Map(options.prefixes);
    for (const { name: element, attributes } of types.values()) {
      for (const { name, value, at } of attributes.values()) {
        if (value === undefined || !isNamespaceDeclaration(name)) continue;
        if (name !== "xmlns") this.bind(name.slice("xmlns:".length), value, at, options);
        else if (!element.includes(":") || value !== "") this.own.set(element, value);
      }
    }
    const stated = [...this.own];
    this.defaultNamespace = options.xmlns ?? (stated.find(([name]) => !name.includes(":")) ?? stated[0])?.[1];
    if (options.xmlns !== undefined) {
      for (const [name, namespace] of stated) if (namespace === stated[0][1]) this.own.set(name, options.xmlns);
    }
    // An element without a default of its own has that of the nearest element above it.
    for (const [name, namespace] of this.own) {
      for (const child of types.get(name)?.children ?? []) if (!this.own.has(child)) this.own.set(child, namespace);
    }
  }

  private bind(prefix: string, namespace: string, at: SourceRange, options: DtdOptions): void {
    if (!isNCName(prefix) || prefix === "xml" || prefix === "xmlns" || namespace === "" || namespace === XML_NAMESPACE)
      return;
    const known = this.prefixes.get(prefix);
    if (known === undefined) this.prefixes.set(prefix, namespace);
    else if (known !== namespace && !options.prefixes?.has(prefix)) {
      this.warnings.narrowed(at, `the prefix ${prefix} has two namespaces; only ${quote(known, 200)} is used`);
    }
  }

  element(written: string, at: SourceRange): GrammarName {
    return this.resolve(written, this.own.get(written) ?? this.defaultNamespace, at);
  }

  /** Expands a name as written. A name without a prefix is in the namespace `unprefixed`. */
  resolve(written: string, unprefixed: string | undefined, at: SourceRange): GrammarName {
    const parts = written.split(":");
    if (parts.length === 1) return { namespace: unprefixed, local: written };
    const [prefix, local] = parts;
    if (parts.length > 2 || !parts.every(isNCName) || prefix === "xmlns")
      throw schemaError(at, "dtd-syntax", `${written} is not a name that XML namespaces allow`);
    return {
      namespace: prefix === "xml" ? XML_NAMESPACE : (this.prefixes.get(prefix) ?? this.assume(prefix, at)),
      local,
      prefix,
    };
  }

  /** Makes up a namespace for a prefix that has none, with a warning. */
  private assume(prefix: string, at: SourceRange): string {
    const namespace = usualNamespace(prefix) || `urn:undeclared-prefix:${encodeURIComponent(prefix)}`;
    const message = `the DTD gives the prefix ${prefix} no namespace, so ${namespace} is assumed`;
    this.warnings.add(warningAt(at, "dtd-prefix", message, `name it with -i xmlns:${prefix}=URI`));
    this.prefixes.set(prefix, namespace);
    return namespace;
  }
}
