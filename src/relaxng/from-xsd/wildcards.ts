// XSD Part 1 §3.10: wildcards as name classes.

import { allowsNamespace, type NamespaceConstraint } from "../../content/particle.js";
import type { ElementDeclaration, Schema, Wildcard } from "../../schema/components.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import {
  attribute,
  attributeWildcard,
  combine,
  joinPatterns,
  nameChoice,
  xsdData,
  zeroOrMore,
} from "../grammar/build.js";
import type { NameClass, Pattern } from "../grammar/model.js";
import type { Warnings } from "../problems.js";
import type { DefinitionTable } from "./definitions.js";

type WildcardRules = Pick<Wildcard, "constraint" | "processContents">;

const ANYWHERE: NamespaceConstraint = { variety: "not", namespaces: [] };

export const xsiName = (local: string): QName => ({ namespace: XSI_NAMESPACE, local });

function nameClass(
  { variety, namespaces }: NamespaceConstraint,
  excluded: readonly QName[],
  at: SourceRange,
): NameClass | undefined {
  const named = (test: (namespace: string) => boolean): NameClass[] =>
    excluded.filter(({ namespace }) => test(namespace)).map((name) => ({ kind: "name", ...name, at }));
  const inNamespace = (namespace: string, except?: NameClass): NameClass => ({ kind: "nsName", namespace, except, at });
  if (variety === "only") {
    const members = namespaces.map((own) =>
      inNamespace(
        own,
        nameChoice(
          named((namespace) => namespace === own),
          at,
        ),
      ),
    );
    return nameChoice(members, at);
  }
  const except = [
    ...namespaces.map((own) => inNamespace(own)),
    ...named((namespace) => !namespaces.includes(namespace)),
  ];
  return { kind: "anyName", except: nameChoice(except, at), at };
}

/** Any number of attributes, other than `holes`. */
export function anyAttributes(constraint: NamespaceConstraint, excluded: readonly QName[], at: SourceRange): Pattern {
  const name = nameClass(constraint, excluded, at);
  return name ? attributeWildcard(name, at) : { kind: "empty", at };
}

export class ElementWildcards {
  /** What the definitions are known by: wildcards that say the same share one. */
  private readonly key = {};

  constructor(
    private readonly schema: Schema,
    private readonly definitions: DefinitionTable,
    private readonly referTo: (element: ElementDeclaration) => Pattern,
  ) {}

  /** Part 1 §3.3.4, cvc-assess-elt.1.2: an undeclared root can name its type, the only way where none is declared. */
  typedRoot(at: SourceRange, warnings: Warnings): Pattern {
    warnings.loosened(at, "the schema declares no root element, so any element that has an xsi:type is accepted");
    return this.of({ constraint: ANYWHERE, processContents: "strict" }, at);
  }

  /** A reference to the definition for one element that the wildcard matches. */
  of(wildcard: WildcardRules, at: SourceRange): Pattern {
    const { constraint, processContents } = wildcard;
    const role = JSON.stringify([constraint, processContents]);
    return this.definitions.refer(this.key, role, [`any.${processContents}`], () => this.body(wildcard, at));
  }

  /** A choice of the declared elements that the wildcard checks, and one open element for all other names. */
  private body({ constraint, processContents }: WildcardRules, at: SourceRange): Pattern {
    const globals = processContents === "skip" ? [] : [...this.schema.elements.values()];
    const declared = globals.filter(({ name }) => allowsNamespace(constraint, name.namespace));
    const declaredNames = declared.map((element) => element.name);
    const name = nameClass(constraint, declaredNames, at);
    // A strict wildcard takes an undeclared element only if that element names its type.
    const typed = processContents === "strict" ? [xsiName("type")] : [];
    const attributes = [
      ...typed.map((type) => attribute(type, xsdData("QName", at), true, at)),
      anyAttributes(ANYWHERE, typed, at),
    ];
    const inner = this.of({ constraint: ANYWHERE, processContents: processContents === "skip" ? "skip" : "lax" }, at);
    const children = zeroOrMore(combine("choice", [{ kind: "text", at }, inner], at), at);
    const content = combine("group", [...attributes, children], at);
    const others: Pattern[] = name ? [{ kind: "element", name, content, at }] : [];
    return joinPatterns(
      "choice",
      [...declared.filter((element) => !element.abstract).map(this.referTo), ...others],
      at,
    );
  }
}
