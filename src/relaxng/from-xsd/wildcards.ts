// XSD Part 1 §3.10: wildcards as name classes.
import { allowsNamespace, type NamespaceConstraint } from "../../content/particle.js";
import type { ElementDeclaration, Schema, Wildcard } from "../../schema/components.js";
import type { Location } from "../../support/diagnostic.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import { attribute, combine, join, xsdData } from "../grammar/build.js";
import type { NameClass, Pattern } from "../grammar/model.js";
import type { Warnings } from "../problems.js";
import type { Definitions } from "./definitions.js";

const ANYWHERE: NamespaceConstraint = { variety: "not", namespaces: [] };

export const xsiName = (local: string): QName => ({ namespace: XSI_NAMESPACE, local });

function nameClass(
  { variety, namespaces }: NamespaceConstraint,
  holes: readonly QName[],
  at: Location,
): NameClass | undefined {
  const oneOf = (members: NameClass[]): NameClass | undefined =>
    members.length > 1 ? { kind: "choice", members, at } : members[0];
  const named = (test: (namespace: string) => boolean): NameClass[] =>
    holes.filter(({ namespace }) => test(namespace)).map((name) => ({ kind: "name", ...name, at }));
  if (variety === "only")
    return oneOf(
      namespaces.map((namespace) => ({
        kind: "nsName",
        namespace,
        except: oneOf(named((own) => own === namespace)),
        at,
      })),
    );
  const spaces = namespaces.map((namespace): NameClass => ({ kind: "nsName", namespace, at }));
  return { kind: "anyName", except: oneOf([...spaces, ...named((namespace) => !namespaces.includes(namespace))]), at };
}

/** Any number of attributes, other than `holes`. */
export function anyAttributes(constraint: NamespaceConstraint, holes: readonly QName[], at: Location): Pattern {
  const name = nameClass(constraint, holes, at);
  return name
    ? { kind: "zeroOrMore", content: { kind: "attribute", name, content: { kind: "text", at }, at }, at }
    : { kind: "empty", at };
}

export class ElementWildcards {
  /** What the definitions are known by: wildcards that say the same share one. */
  private readonly key = {};

  constructor(
    private readonly schema: Schema,
    private readonly definitions: Definitions,
    private readonly referTo: (element: ElementDeclaration) => Pattern,
  ) {}

  /** Part 1 §3.3.4, cvc-assess-elt.1.2: an undeclared root can name its type, the only way where none is declared. */
  typedRoot(at: Location, warnings: Warnings): Pattern {
    warnings.loosened(at, "the schema declares no root element, so any element that has an xsi:type is accepted");
    return this.of({ constraint: ANYWHERE, processContents: "strict" }, at);
  }

  of({ constraint, processContents }: Pick<Wildcard, "constraint" | "processContents">, at: Location): Pattern {
    return this.definitions.refer(
      this.key,
      JSON.stringify([constraint, processContents]),
      [`any.${processContents}`],
      () => {
        const declared =
          processContents === "skip"
            ? []
            : [...this.schema.elements.values()].filter(({ name }) => allowsNamespace(constraint, name.namespace));
        const name = nameClass(
          constraint,
          declared.map((element) => element.name),
          at,
        );
        // A strict wildcard takes an undeclared element only if that names its type.
        const typed = processContents === "strict" ? [xsiName("type")] : [];
        const inner = this.of(
          { constraint: ANYWHERE, processContents: processContents === "skip" ? "skip" : "lax" },
          at,
        );
        const children: Pattern = {
          kind: "zeroOrMore",
          content: combine("choice", [{ kind: "text", at }, inner], at),
          at,
        };
        const content = combine(
          "group",
          [
            ...typed.map((type) => attribute(type, xsdData("QName", at), true, at)),
            anyAttributes(ANYWHERE, typed, at),
            children,
          ],
          at,
        );
        const others: Pattern[] = name ? [{ kind: "element", name, content, at }] : [];
        return join("choice", [...declared.filter((element) => !element.abstract).map(this.referTo), ...others], at);
      },
    );
  }
}
