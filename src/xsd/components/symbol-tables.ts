// Indexes the top-level definitions of all schema documents by name. A type and an element may have the same name, so
// there is one table for each symbol space (Part 1 §2.5).
import {
  type AttributeDeclaration,
  type AttributeGroupDefinition,
  type ElementDeclaration,
  findBuiltinType,
  type ModelGroupDefinition,
  type NotationDeclaration,
  type TypeDefinition,
} from "../../schema/index.js";
import { errorAt } from "../../support/diagnostic.js";
import type { Mutable } from "../../support/mutable.js";
import { nameKey, type QName, XML_NAMESPACE } from "../../support/qname.js";
import { expandName } from "../../xml/tree.js";
import type { KeyedName, LoadedDocument } from "../documents/loaded-document.js";
import { locationLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { attributeRange, nodesIn, tokensOf, type XsdNode } from "../syntax/node.js";

/** The symbol spaces, each with the kind of component that it names. */
export interface ComponentsBySpace {
  type: TypeDefinition;
  element: Mutable<ElementDeclaration>;
  attribute: AttributeDeclaration;
  group: ModelGroupDefinition;
  attributeGroup: AttributeGroupDefinition;
  notation: NotationDeclaration;
}

export type SymbolSpace = keyof ComponentsBySpace;

export const SPACE_LABELS: Readonly<Record<SymbolSpace, string>> = {
  type: "type",
  element: "element",
  attribute: "attribute",
  group: "group",
  attributeGroup: "attribute group",
  notation: "notation",
};

/** A top-level element of a schema document, and the component that it becomes. */
export interface XsdDefinition<S extends SymbolSpace = SymbolSpace> {
  readonly space: S;
  readonly name: QName;
  /** The `nameKey` of the name. */
  readonly key: string;
  readonly node: XsdNode;
  readonly file: LoadedDocument;
  /** For a definition inside `xs:redefine`: the definition that it replaces. */
  readonly original?: XsdDefinition<S>;
  /** For a definition inside `xs:redefine`: the node whose `base` or `ref` means the original. */
  readonly selfReference?: XsdNode;
  /** For a definition inside `xs:override`: the document in which it takes the place of another. */
  readonly overridden?: LoadedDocument;
  /** Set once the component is built. */
  component?: ComponentsBySpace[S];
}

/** The definitions of each symbol space, by `nameKey`. */
export type SymbolTables = { readonly [S in SymbolSpace]: Map<string, XsdDefinition<S>> };

/** The definitions that stand in the place of a child of `xs:schema` or `xs:redefine`, once overrides are applied. */
export type DefinitionsAt = (file: LoadedDocument, node: XsdNode) => readonly XsdDefinition[];

/** The definition that a child of `xs:schema`, `xs:redefine` or `xs:override` makes, if it makes one. */
export function definitionAt(file: LoadedDocument, node: XsdNode): XsdDefinition | undefined {
  const space = spaceOf(node);
  const local = node.attributes.name;
  if (!space || local === undefined) return undefined;
  const name = { namespace: file.targetNamespace, local };
  return { space, name, key: nameKey(name), node, file, component: undefined };
}

function spaceOf({ tag }: XsdNode): SymbolSpace | undefined {
  if (tag === "simpleType" || tag === "complexType") return "type";
  return Object.hasOwn(SPACE_LABELS, tag) ? (tag as SymbolSpace) : undefined;
}

/**
 * Expands a QName that is written on `node`. A document with no target namespace takes that of the document which
 * includes it, and so do its references to names in no namespace (Part 1 §4.2.1).
 */
export function referencedName(file: LoadedDocument, node: XsdNode, written: string): KeyedName {
  const usesRootPrefixes = node.bindings === file.root.source;
  const known = usesRootPrefixes ? file.names.get(written) : undefined;
  if (known) return known;
  const expanded = expandName(node.bindings, written);
  // With a prefix that is not declared, the key is one that no definition has.
  if (!expanded) return { namespace: "", local: written.slice(written.indexOf(":") + 1), key: written };
  const { namespace: bound, local } = expanded;
  const namespace = bound === "" && file.root.attributes.targetNamespace === undefined ? file.targetNamespace : bound;
  const name = { namespace, local, key: nameKey({ namespace, local }) };
  if (usesRootPrefixes) file.names.set(written, name);
  return name;
}

/** Reports a name that is defined twice (Part 1 §3.15.6, sch-props-correct.2). Redefinitions are applied later. */
export function buildSymbolTables(
  files: readonly LoadedDocument[],
  definitionsAt: DefinitionsAt,
  problems: Problems,
): SymbolTables {
  const definitions: SymbolTables = {
    type: new Map(),
    element: new Map(),
    attribute: new Map(),
    group: new Map(),
    attributeGroup: new Map(),
    notation: new Map(),
  };
  for (const file of files) {
    for (const definition of file.root.children.flatMap((node) => definitionsAt(file, node))) {
      // The schema for schemas has definitions of the built-in types. Ours are used instead.
      if (definition.space === "type" && findBuiltinType(definition.name, problems.version)) continue;
      const { space, name, key, node } = definition;
      const table: Map<string, XsdDefinition> = definitions[space];
      const first = table.get(key);
      if (!first) table.set(key, definition);
      else if (!isCopy(definition, first)) {
        const where = locationLabel(first.node.source, node.source);
        const message = `the ${SPACE_LABELS[space]} ${name.local} is already defined ${where}`;
        reportDuplicate(problems, definition, first.file, message);
      }
    }
  }
  return definitions;
}

/** A second definition can be passed over if it is in another schema document than the `first`. */
export function reportDuplicate(
  problems: Problems,
  { node, file }: Pick<XsdDefinition, "node" | "file">,
  first: LoadedDocument,
  message: string,
): void {
  const fault = errorAt(attributeRange(node, "name"), "sch-props-correct.2", message);
  if (file === first) problems.add(fault);
  else problems.tolerate("duplicate", fault);
}

/** Two published schemas often each ship a copy of a third that both import. An identical definition is no error. */
function isCopy(a: XsdDefinition, b: XsdDefinition): boolean {
  if (a.node === b.node && a.overridden) return true;
  if (a.file.family === b.file.family) return false;
  return a.name.namespace === XML_NAMESPACE || fingerprint(a) === fingerprint(b);
}

const QNAME_ATTRIBUTES = ["type", "ref", "base", "itemType", "memberTypes", "substitutionGroup", "refer"];

/** Equal for two definitions that say the same, whatever their prefixes, layout and annotations. */
function fingerprint({ file, node: root }: XsdDefinition): string {
  const { elementFormDefault = "unqualified", attributeFormDefault = "unqualified" } = file.root.attributes;
  const nodes = nodesIn(root).map((node) => {
    const attributes = Object.entries(node.attributes).map(([name, value]) => {
      if (!QNAME_ATTRIBUTES.includes(name)) return [name, value];
      return [name, ...tokensOf(value).map((written) => referencedName(file, node, written).key)];
    });
    const form = node.tag === "element" ? elementFormDefault : node.tag === "attribute" && attributeFormDefault;
    return [node.tag, node.children.length, attributes.sort(), node !== root && node.attributes.name && form];
  });
  return JSON.stringify(nodes);
}
