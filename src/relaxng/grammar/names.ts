// Chooses the names that an output needs: unique names for definitions, and prefixes for namespaces.
import { remember } from "../../support/memo.js";
import { XML_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { ANNOTATION_NAMESPACE, type GrammarName, type GrammarNamespace } from "./model.js";

/** Hands out names, each once. */
export class Namer {
  private readonly taken: Set<string>;
  private readonly counters = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(reserved);
  }

  /** Takes the first of the candidates that is free, or else the last with a number after it. */
  take(...candidates: readonly string[]): string {
    const stem = candidates[candidates.length - 1];
    let name = candidates.find((candidate) => !this.taken.has(candidate)) ?? stem;
    while (this.taken.has(name)) {
      const number = (this.counters.get(stem) ?? 1) + 1;
      this.counters.set(stem, number);
      name = `${stem}${number}`;
    }
    this.taken.add(name);
    return name;
  }
}

const USUAL_PREFIXES: ReadonlyMap<GrammarNamespace, string> = new Map([
  [ANNOTATION_NAMESPACE, "a"],
  [XSI_NAMESPACE, "xsi"],
  ["http://www.w3.org/1999/xlink", "xlink"],
  ["", "local"],
  [undefined, "inherited"],
]);

/** The namespace that a prefix such as `xlink` nearly always stands for. */
export function usualNamespace(prefix: string): string | undefined {
  return [...USUAL_PREFIXES].find(([namespace, usual]) => usual === prefix && namespace !== ANNOTATION_NAMESPACE)?.[0];
}

/** The prefixes of one output file: those of the source, and new ones as they are needed. */
export class OutputPrefixes {
  /** Namespaces by prefix, without `xml`. */
  readonly declared: Map<string, GrammarNamespace>;
  private readonly byNamespace = new Map<GrammarNamespace, string>([[XML_NAMESPACE, "xml"]]);
  private readonly namer: Namer;

  constructor(given: Iterable<readonly [string, string]>) {
    this.declared = new Map([...given].filter(([prefix]) => prefix !== "xml"));
    this.namer = new Namer([...this.declared.keys(), "xml", "xmlns"]);
    for (const [prefix, namespace] of this.declared) if (!this.has(namespace)) this.byNamespace.set(namespace, prefix);
  }

  has(namespace: GrammarNamespace): boolean {
    return this.byNamespace.has(namespace);
  }

  /** The prefix for a namespace, which is declared if it is new. `candidate` is the prefix that the source used. */
  of(namespace: GrammarNamespace, candidate?: string): string {
    if (candidate !== undefined && this.declared.has(candidate) && this.declared.get(candidate) === namespace)
      return candidate;
    return remember(this.byNamespace, namespace, () => {
      const prefix = this.namer.take(candidate || (USUAL_PREFIXES.get(namespace) ?? "ns"));
      this.declared.set(prefix, namespace);
      return prefix;
    });
  }

  /** A name as it is written where no default namespace applies. */
  spell({ namespace, local, prefix }: GrammarName): string {
    return namespace === "" ? local : `${this.of(namespace, prefix)}:${local}`;
  }
}
