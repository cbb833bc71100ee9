// Copies markup from an inferred schema into the schema that is extended, together with the named types that it uses.
import { XSD_NAMESPACE } from "../../support/qname.js";
import { attributeValue, childElements, expandName, type XmlElement } from "../../xml/tree.js";
import { CannotEdit, type SourceEdits, withoutPrefix } from "./source-edits.js";

export class MarkupCopier {
  /** For each type that has been copied, by its inferred name, how to refer to the copy. */
  private readonly typeNames = new Map<string, string>();

  constructor(
    private readonly inferred: XmlElement,
    private readonly source: SourceEdits,
    private readonly near: XmlElement,
  ) {}

  copy(element: XmlElement, isInline = false): XmlElement {
    const { source, near } = this;
    const attributes: Record<string, string | undefined> = {};
    const children = childElements(element).filter(({ local }) => local !== "annotation");
    for (const { local, value } of element.attributes) {
      // A simple type is written in place, which adds no name to the schema.
      const definition = local === "type" ? this.definitionOf(element, value) : undefined;
      if (definition?.local === "simpleType") children.unshift(definition);
      if (definition?.local === "simpleType" || (local === "name" && isInline)) continue;
      if (local === "ref") throw new CannotEdit();
      const isReference = local === "type" || local === "base" || local === "memberTypes";
      attributes[local] = isReference ? value.replace(/\S+/g, (name) => this.refer(element, name)) : value;
    }
    if (element.parent !== this.inferred && (element.local === "element" || element.local === "attribute")) {
      const form = attributes.form ?? attributeValue(this.inferred, `${element.local}FormDefault`);
      const namespace = form === "qualified" ? attributeValue(this.inferred, "targetNamespace") : undefined;
      attributes.form = source.formFor(near, element.local, namespace ?? "");
    }
    if (attributes.namespace)
      attributes.namespace = attributes.namespace.replace(
        "##targetNamespace",
        attributeValue(this.inferred, "targetNamespace") ?? "##local",
      );
    return source.xs(
      near,
      element.local,
      attributes,
      children.map((child) => this.copy(child, child.local === "simpleType")),
    );
  }

  private refer(user: XmlElement, written: string): string {
    const { source, near } = this;
    const local = withoutPrefix(written);
    const definition = this.definitionOf(user, written);
    if (!definition) return source.referToBuiltin(near, local);
    const known = this.typeNames.get(local);
    if (known) return known;
    // The name is noted before the type is copied, since the type may refer to itself.
    const name = source.freeTypeName(near, local);
    this.typeNames.set(local, source.refer(near, name));
    return source.define(near, this.copy(definition), name);
  }

  /** The definition of the type that `user` names. A built-in type has none. */
  private definitionOf(user: XmlElement, written: string): XmlElement | undefined {
    if (expandName(user, written)?.namespace === XSD_NAMESPACE) return undefined;
    const local = withoutPrefix(written);
    return childElements(this.inferred).find(
      (each) => each.local !== "element" && attributeValue(each, "name") === local,
    );
  }
}
