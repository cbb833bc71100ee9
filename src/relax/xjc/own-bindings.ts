// Warns of the schema's own customisations that xjc would treat otherwise than the user may expect.
import { CODE_INJECTOR, JAKARTA_BINDINGS, JAVAX_BINDINGS, warningOn } from "../../model/index.js";
import type { Schema } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { descendants, type XmlElement } from "../../xml/tree.js";

export function ownBindingWarnings(schema: Schema, jakarta: boolean): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  // Each version of xjc reads only the customisations in its own namespace.
  const ignored = firstElementIn(schema, jakarta ? JAVAX_BINDINGS : JAKARTA_BINDINGS);
  if (ignored) {
    const message = `the schema's customisations are for ${jakarta ? "xjc 2" : "xjc 3 and 4"}, so they do not count here`;
    const hint = jakarta
      ? `drop --jakarta, or change their namespace to ${JAKARTA_BINDINGS} and their version to 3.0`
      : "pass --jakarta";
    warnings.push(warningOn(ignored, "xjc-other-version", message, hint));
  }
  // The views need `-Xinject-code`, which also lets in any Java that the schema's author wrote.
  const code = firstElementIn(schema, CODE_INJECTOR);
  if (code) {
    const message = "the schema has Java code of its own, which xjc -Xinject-code puts into the classes";
    warnings.push(warningOn(code, "xjc-own-code", message, "read that code if the schema is not yours"));
  }
  return warnings;
}

function firstElementIn({ documents }: Schema, namespace: string): XmlElement | undefined {
  for (const { root } of documents) {
    for (const node of descendants(root)) if (node.kind === "element" && node.namespace === namespace) return node;
  }
  return undefined;
}
