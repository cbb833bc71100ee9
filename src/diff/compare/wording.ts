// The words that the messages of several comparisons share, and the comparison of documentation.
import { type Both, candidatePath, type TypeMember } from "../../pairing/index.js";
import { type Annotated, type TypeDefinition, typeLabel } from "../../schema/index.js";
import { listOf } from "../../support/diagnostic.js";
import { type QName, XML_NAMESPACE } from "../../support/qname.js";
import { type Difference, HARMLESS } from "./pairs.js";
import type { Successors } from "./renames.js";

export function tag({ local }: QName): string {
  return `<${local}>`;
}

export function attributeLabel({ namespace, local }: QName): string {
  return namespace === XML_NAMESPACE ? `@xml:${local}` : `@${local}`;
}

/** How the type of an element changed: `from xs:int to an anonymous type`. */
export function describeTypeChange(types: Both<TypeDefinition>): string {
  const [from, to] = types.map((type) => (type.name ? typeLabel(type) : "an anonymous type"));
  return `from ${from} to ${to}`;
}

/** The two names of a rename, with their namespaces where nothing else tells them apart. */
export function renameLabels(names: Both<QName>, label: (name: QName) => string): { subject: string; detail: string } {
  const [subject, detail] = names.map((name) => {
    if (names[0].local !== names[1].local) return label(name);
    return `${label(name)} in ${name.namespace === "" ? "no namespace" : JSON.stringify(name.namespace)}`;
  });
  return { subject, detail };
}

/**
 * What a removed element or attribute may have become, over all the types that lost it: a remark to end the message
 * with, and the paths of the candidates that a person has to choose from.
 */
export function describeSuccessors(all: readonly Successors[]): { remark: string; candidates: string[] } {
  const label = (member: TypeMember): string => (member.kind === "element" ? tag(member) : attributeLabel(member));
  const labels = all
    .flatMap(({ candidates }) => candidates)
    .map(({ member, parent }) => label(member) + (parent ? ` in ${tag(parent)}` : ""));
  const unsure = all.filter(({ isCertain }) => !isCertain);
  const verb = unsure.length === 0 ? "is now" : "may now be";
  return {
    remark: labels.length > 0 ? `; it ${verb} ${listOf([...new Set(labels)], "or", 6)}` : "",
    candidates: [...new Set(unsure.flatMap(({ candidates }) => candidates.map(candidatePath)))],
  };
}

/** Documentation without its layout, so that wrapping a paragraph anew is no change. */
export function collapsedText(text = ""): string {
  return text.replace(/\s+/g, " ").trim();
}

export function compareDocumentation([a, b]: Both<Annotated>, subject: string, label?: string): Difference[] {
  if (a.documentation === b.documentation || collapsedText(a.documentation) === collapsedText(b.documentation))
    return [];
  const sources = [a.source, b.source] as const;
  return [{ id: "documentation-changed", key: sources, subject, label, sources, against: HARMLESS }];
}
