// Turns XSD's wildcards (Part 1 §3.10) into name classes and patterns.
import { allowsName, allowsNamespace, type NamespaceConstraint } from "../../content/particle.js";
import type { ElementDeclaration, Schema, Wildcard } from "../../schema/components.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { nameKey, type QName, XSI_NAMESPACE } from "../../support/qname.js";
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

/** The names in some namespaces, other than `excluded`. Gives nothing for an empty list of namespaces. */
function nameClass(
  constraint: NamespaceConstraint,
  excluded: readonly QName[],
  at: SourceRange,
): NameClass | undefined {
  const { variety, namespaces, notNames = [], notDefined = [] } = constraint;
  const refused = [...notNames, ...notDefined].filter(({ namespace }) => allowsNamespace(constraint, namespace));
  const distinct = new Map([...excluded, ...refused].map((name) => [nameKey(name), name]));
  const names = [...distinct.values()].map((name) => ({ kind: "name" as const, ...name, at }));
  const spaces = namespaces.map((namespace): NameClass => {
    const own = names.filter((name) => variety === "only" && name.namespace === namespace);
    return { kind: "nsName", namespace, except: nameChoice(own, at), at };
  });
  if (variety === "only") return nameChoice(spaces, at);
  const others = names.filter(({ namespace }) => !namespaces.includes(namespace));
  return { kind: "anyName", except: nameChoice([...spaces, ...others], at), at };
}

/** Any number of attributes in some namespaces, other than `excluded`. */
export function anyAttributes(constraint: NamespaceConstraint, excluded: readonly QName[], at: SourceRange): Pattern {
  const name = nameClass(constraint, excluded, at);
  return name ? attributeWildcard(name, at) : { kind: "empty", at };
}

export class ElementWildcards {
  /** Stands for the component of every wildcard's definition, so that wildcards which say the same share one. */
  private readonly key = {};

  constructor(
    private readonly schema: Schema,
    private readonly definitions: DefinitionTable,
    private readonly referTo: (element: ElementDeclaration) => Pattern,
  ) {}

  /** Part 1 §3.3.4, cvc-assess-elt.1.2: where a schema declares no element, a root can still name its type. */
  typedRoot(at: SourceRange, warnings: Warnings): Pattern {
    warnings.loosened(at, "the schema declares no root element, so any element that has an xsi:type is accepted");
    return this.of({ constraint: ANYWHERE, processContents: "strict" }, at);
  }

  /** A reference to the definition for one element that the wildcard matches. */
  of(wildcard: WildcardRules, at: SourceRange): Pattern {
    const { constraint, processContents } = wildcard;
    const role = JSON.stringify([{ ...constraint, notDefined: constraint.notDefined && true }, processContents]);
    return this.definitions.refer(this.key, role, [`any.${processContents}`], () => this.body(wildcard, at));
  }

  /** A choice of the declared elements that the wildcard checks, and one open element for all other names. */
  private body({ constraint, processContents }: WildcardRules, at: SourceRange): Pattern {
    const globals = processContents === "skip" ? [] : [...this.schema.elements.values()];
    const declared = globals.filter(({ name }) => allowsName(constraint, name));
    const declaredNames = declared.map((element) => element.name);
    const name = nameClass(constraint, declaredNames, at);
    // A strict wildcard takes an undeclared element only if that element names its type.
    const typed = processContents === "strict" ? [xsiName("type")] : [];
    const required = typed.map((type) => attribute(type, xsdData("QName", at), true, at));
    const inner = this.of({ constraint: ANYWHERE, processContents: processContents === "skip" ? "skip" : "lax" }, at);
    const children = zeroOrMore(combine("choice", [{ kind: "text", at }, inner], at), at);
    const content = combine("group", [...required, anyAttributes(ANYWHERE, typed, at), children], at);
    const others: Pattern[] = name ? [{ kind: "element", name, content, at }] : [];
    const references = declared.filter((element) => !element.abstract).map(this.referTo);
    return joinPatterns("choice", [...references, ...others], at);
  }
}
