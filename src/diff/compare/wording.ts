import type { Annotated } from "../../schema/index.js";
import { type QName, XML_NAMESPACE } from "../../support/qname.js";
import type { Both } from "../sides.js";
import { type Difference, HARMLESS } from "./pairs.js";

export function tag({ local }: QName): string {
  return `<${local}>`;
}

export function attributeLabel({ namespace, local }: QName): string {
  return namespace === XML_NAMESPACE ? `@xml:${local}` : `@${local}`;
}

/** The two names of a rename, with their namespaces where nothing else tells them apart. */
export function renameLabels(names: Both<QName>, label: (name: QName) => string): { subject: string; detail: string } {
  const [subject, detail] = names.map((name) => {
    if (names[0].local !== names[1].local) return label(name);
    return `${label(name)} in ${name.namespace === "" ? "no namespace" : JSON.stringify(name.namespace)}`;
  });
  return { subject, detail };
}

export function flowed(text = ""): string {
  return text.replace(/\s+/g, " ").trim();
}

export function compareDocumentation([a, b]: Both<Annotated>, subject: string, label?: string): Difference[] {
  if (a.documentation === b.documentation || flowed(a.documentation) === flowed(b.documentation)) return [];
  const sources = [a.source, b.source] as const;
  return [{ id: "documentation-changed", key: sources, subject, label, sources, against: HARMLESS }];
}
