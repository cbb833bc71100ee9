import {
  type AttributeDeclaration,
  type AttributeGroupDefinition,
  type ElementDeclaration,
  findBuiltinType,
  type ModelGroupDefinition,
  type NotationDeclaration,
  type TypeDefinition,
} from "../../schema/index.js";
import { nameKey, type QName, XML_NAMESPACE } from "../../support/qname.js";
import type { KeyedName, SchemaFile } from "../documents/schema-file.js";
import { placeLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { expandName, nodesIn, placeOf, tokensOf, type XsdNode } from "../syntax/node.js";

export type Draft<T> = { -readonly [K in keyof T]: T[K] };

/** Part 1 §2.5: the symbol spaces, each with the kind of component that it names. */
export interface Components {
  type: TypeDefinition;
  element: Draft<ElementDeclaration>;
  attribute: AttributeDeclaration;
  group: ModelGroupDefinition;
  attributeGroup: AttributeGroupDefinition;
  notation: NotationDeclaration;
}

export type Space = keyof Components;

export const SPACE_LABELS: Readonly<Record<Space, string>> = {
  type: "type",
  element: "element",
  attribute: "attribute",
  group: "group",
  attributeGroup: "attribute group",
  notation: "notation",
};

/** A top-level element of a schema document, and the component that it becomes. */
export interface Definition<S extends Space = Space> {
  readonly space: S;
  readonly name: QName;
  readonly node: XsdNode;
  readonly file: SchemaFile;
  /** For a redefinition: what it replaces, and the node in it that refers to that. */
  readonly original?: Definition<S>;
  readonly selfReference?: XsdNode;
  component?: Components[S];
}

export type Definitions = { readonly [S in Space]: Map<string, Definition<S>> };

export function spaceOf({ tag }: XsdNode): Space | undefined {
  if (tag === "simpleType" || tag === "complexType") return "type";
  return Object.hasOwn(SPACE_LABELS, tag) ? (tag as Space) : undefined;
}

/** A name as `file` means it: §4.2.1 moves a chameleon's references along with its definitions. */
export function referencedName(file: SchemaFile, node: XsdNode, written: string): KeyedName {
  const usesRootPrefixes = node.bindings === file.root.source;
  const known = usesRootPrefixes ? file.names.get(written) : undefined;
  if (known) return known;
  const { namespace: bound = "", local = written } = expandName(node.bindings, written) ?? {};
  const namespace = bound === "" && file.root.attributes.targetNamespace === undefined ? file.targetNamespace : bound;
  const name = { namespace, local, key: nameKey({ namespace, local }) };
  if (usesRootPrefixes) file.names.set(written, name);
  return name;
}

/** Gathers the top-level definitions by name (sch-props-correct.2), before any is redefined. */
export function indexDefinitions(files: readonly SchemaFile[], problems: Problems): Definitions {
  const definitions: Definitions = {
    type: new Map(),
    element: new Map(),
    attribute: new Map(),
    group: new Map(),
    attributeGroup: new Map(),
    notation: new Map(),
  };
  for (const file of files) {
    for (const node of file.root.children) {
      const space = spaceOf(node);
      const local = node.attributes.name;
      if (!space || local === undefined) continue;
      const name = { namespace: file.targetNamespace, local };
      // The schema for schemas spells out the built-in types.
      if (space !== "type" || !findBuiltinType(name)) define(definitions, { space, name, node, file }, problems);
    }
  }
  return definitions;
}

function define<S extends Space>(definitions: Definitions, definition: Definition<S>, problems: Problems): void {
  const { space, name, node } = definition;
  const table: Map<string, Definition<S>> = definitions[space];
  const first = table.get(nameKey(name));
  if (!first) table.set(nameKey(name), definition);
  else if (!isCopy(definition, first)) {
    const where = placeLabel(first.node.source, node.source);
    const message = `the ${SPACE_LABELS[space]} ${name.local} is already defined ${where}`;
    problems.error(placeOf(node, "name"), "sch-props-correct.2", message);
  }
}

/** Published schemas often each bring their own copy of a namespace that they import. */
function isCopy(a: Definition, b: Definition): boolean {
  if (a.file.family === b.file.family) return false;
  return a.name.namespace === XML_NAMESPACE || fingerprint(a) === fingerprint(b);
}

const REFERENCES = ["type", "ref", "base", "itemType", "memberTypes", "substitutionGroup", "refer"];

function fingerprint({ file, node: root }: Definition): string {
  const { elementFormDefault = "unqualified", attributeFormDefault = "unqualified" } = file.root.attributes;
  const nodes = nodesIn(root).map((node) => {
    const attributes = Object.entries(node.attributes).map(([name, value]) => {
      if (!REFERENCES.includes(name)) return [name, value];
      return [name, ...tokensOf(value).map((written) => referencedName(file, node, written).key)];
    });
    const form = node.tag === "element" ? elementFormDefault : node.tag === "attribute" && attributeFormDefault;
    return [node.tag, node.children.length, attributes.sort(), node !== root && node.attributes.name && form];
  });
  return JSON.stringify(nodes);
}
