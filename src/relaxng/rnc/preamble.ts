// The declarations of namespaces and datatype libraries that open a file in the compact syntax.
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../../support/qname.js";
import { checkLibraryName } from "../datatypes.js";
import { type DatatypeName, type GrammarName, type GrammarNamespace, XSD_LIBRARY } from "../grammar/model.js";
import type { RncToken } from "./lexer.js";
import type { RncTokens } from "./tokens.js";

/** The constructor reads the declarations. The methods then resolve the file's names against them. */
export class RncPreamble {
  readonly namespaces = new Map<string, GrammarNamespace>();
  readonly comments: string[] = [];
  defaultNamespace: GrammarNamespace;
  private readonly libraries = new Map<string, string>();
  private hasDefault = false;

  constructor(private readonly tokens: RncTokens) {
    while (tokens.sees("namespace") || tokens.sees("default") || tokens.sees("datatypes")) {
      for (const comment of tokens.takeComments()) this.comments.push(comment);
      if (tokens.accept("datatypes")) this.library();
      else this.namespace();
    }
  }

  private library(): void {
    const { tokens } = this;
    const start = tokens.current;
    const prefix = tokens.identifierOrKeyword("a prefix");
    if (this.libraries.has(prefix)) throw tokens.error(`the datatypes prefix ${prefix} is declared twice`, start);
    tokens.expect("=");
    const { at } = tokens.current;
    const library = tokens.literal();
    checkLibraryName(library, at, "rnc-syntax");
    this.libraries.set(prefix, library);
  }

  private namespace(): void {
    const { tokens } = this;
    const start = tokens.current;
    const isDefault = tokens.accept("default");
    tokens.expect("namespace");
    const prefix = isDefault && tokens.sees("=") ? undefined : tokens.identifierOrKeyword("a prefix");
    tokens.expect("=");
    const namespace = tokens.accept("inherit") ? undefined : tokens.literal();
    if (isDefault && this.hasDefault) throw tokens.error("the default namespace is declared twice", start);
    if (isDefault) [this.hasDefault, this.defaultNamespace] = [true, namespace];
    if (prefix === undefined) return;
    if (prefix === "xmlns" || namespace === XMLNS_NAMESPACE) throw tokens.error("xmlns cannot be declared", start);
    if ((prefix === "xml") !== (namespace === XML_NAMESPACE)) {
      throw tokens.error(`the prefix xml, and no other, stands for ${XML_NAMESPACE}`, start);
    }
    if (this.namespaces.has(prefix)) throw tokens.error(`the prefix ${prefix} is declared twice`, start);
    this.namespaces.set(prefix, namespace);
  }

  resolve(prefix: string, token: RncToken): GrammarNamespace {
    if (prefix === "xml") return XML_NAMESPACE;
    if (this.namespaces.has(prefix)) return this.namespaces.get(prefix);
    throw this.tokens.error(`the prefix ${prefix} is not declared`, token, `add namespace ${prefix} = "…" at the top`);
  }

  /** Expands a name as written. A name without a prefix is in the namespace `unprefixed`. */
  name(written: string, token: RncToken, unprefixed: GrammarNamespace): GrammarName {
    const [prefix, local] = written.split(":");
    return local === undefined
      ? { namespace: unprefixed, local: prefix }
      : { namespace: this.resolve(prefix, token), local, prefix };
  }

  datatype(token: RncToken): DatatypeName {
    if (token.kind === "keyword") return { library: "", type: token.text };
    const [prefix, type] = token.text.split(":");
    const library = this.libraries.get(prefix) ?? (prefix === "xsd" ? XSD_LIBRARY : undefined);
    if (library !== undefined) return { library, type };
    const hint = this.namespaces.has(prefix)
      ? `did you mean element ${token.text} { … }?`
      : "XSD's types have the prefix xsd";
    throw this.tokens.error(`the datatypes prefix ${prefix} is not declared`, token, hint);
  }
}
