// Part 1 §3.14.2. The rules of Part 2 on facets, lists and unions are those of src/datatypes.
import { builtin, deriveRestriction, listType, restrictType, unionType } from "../../datatypes/index.js";
import type { FacetName, FacetSpec, SimpleType, SimpleTypeHeader } from "../../datatypes/simple-type.js";
import { quote } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { FACETS } from "../syntax/grammar.js";
import { childOf, collapse, isTrue, placeOf, tokensOf, type XsdNode } from "../syntax/node.js";
import { referencedName } from "./definitions.js";
import { resolveSimpleType } from "./resolve.js";
import { derivationSet, type Scope, tracked, valueContextOf } from "./scope.js";

const FINAL = ["extension", "restriction", "list", "union"] as const;

export function buildSimpleType(scope: Scope, node: XsdNode, name?: QName): SimpleType {
  const { source, documentation } = node;
  // As in Xerces and libxml2, finalDefault spares an anonymous type, which exists only to be built on.
  const final = node === scope.definition.node ? derivationSet(scope, node, "final", FINAL) : undefined;
  const header = { name, final, documentation, source };
  const standIn = (): SimpleType => deriveRestriction(builtin("string"), [], header);
  return tracked(scope, node, () => derive(scope, node.children.at(0), header) ?? standIn());
}

function derive(scope: Scope, node: XsdNode | undefined, header: SimpleTypeHeader): SimpleType | undefined {
  if (!node) return undefined;
  const faults = scope.problems.faults;
  const parts = node.tag === "union" ? membersOf(scope, node) : [operandOf(scope, node)];
  const sound = parts.filter((part) => part !== undefined);
  if (scope.problems.faults > faults || sound.length === 0) return undefined;
  if (node.tag === "union") return unionType(sound, header, reporter(scope, node));
  if (node.tag === "list") return listType(sound[0], header, reporter(scope, node));
  return restrictByFacets(scope, node, sound[0], header);
}

/** src-simple-type.2 and 3: a base or item type is named or given in place, not both. */
function operandOf(scope: Scope, node: XsdNode): SimpleType | undefined {
  const [attribute, code] = node.tag === "list" ? ["itemType", "src-simple-type.3"] : ["base", "src-simple-type.2"];
  const inner = childOf(node, "simpleType");
  if ((node.attributes[attribute] === undefined) === (inner === undefined) && !node.faulty) {
    const message = `<${node.source.written}> needs either the attribute ${attribute} or a simpleType child`;
    scope.problems.error(node.source, code, inner ? `${message}, not both` : message);
  }
  return inner ? buildSimpleType(scope, inner) : resolveSimpleType(scope, node, attribute);
}

function membersOf(scope: Scope, node: XsdNode): (SimpleType | undefined)[] {
  const members = [
    ...tokensOf(node.attributes.memberTypes).map((written) => resolveSimpleType(scope, node, "memberTypes", written)),
    ...node.children.map((child) => buildSimpleType(scope, child)),
  ];
  if (members.length === 0 && !node.faulty) {
    const message = `<${node.source.written}> needs memberTypes or a simpleType child`;
    scope.problems.error(node.source, "src-union-memberTypes-or-simpleTypes", message);
  }
  return members;
}

export function hasFacets(restriction: XsdNode): boolean {
  return childOf(restriction, ...FACETS) !== undefined;
}

export function restrictByFacets(scope: Scope, node: XsdNode, base: SimpleType, header: SimpleTypeHeader): SimpleType {
  const facets: FacetSpec[] = [];
  for (const child of node.children) {
    const { tag, attributes, documentation, source } = child;
    const { value, fixed } = attributes;
    if (value === undefined) continue;
    const context = valueContextOf(child);
    facets.push({ name: tag as FacetName, value, fixed: isTrue(fixed), context, documentation, source });
    if (tag === "enumeration" && base.primitive === "NOTATION") checkNotation(scope, child, collapse(value));
  }
  return restrictType(base, facets, header, reporter(scope, node), scope.assembly.limits);
}

/** Part 2 §3.2.19: the values of NOTATION are the notations that the schema declares. */
function checkNotation({ assembly, problems, file }: Scope, node: XsdNode, value: string): void {
  if (assembly.definitions.notation.has(referencedName(file, node, value).key)) return;
  problems.error(
    placeOf(node, "value"),
    "enumeration-valid-restriction",
    `the notation ${quote(value)} is not declared`,
  );
}

function reporter({ problems }: Scope, node: XsdNode) {
  return (code: string, message: string, source?: XmlElement, hint?: string): void =>
    problems.error(source ?? node.source, code, message, hint);
}
