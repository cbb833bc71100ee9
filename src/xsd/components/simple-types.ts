// Builds simple types (Part 1 §3.14.2). src/datatypes does the deriving, and checks the rules of Part 2 on facets.
import {
  applyWhiteSpace,
  builtin,
  deriveRestriction,
  type FacetName,
  type FacetSpec,
  findForeignEscapes,
  listType,
  restrictType,
  type SimpleType,
  type SimpleTypeHeader,
  unionType,
} from "../../datatypes/index.js";
import { type Diagnostic, errorAt, quote } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { attributeRange, childOf, isTrue, tokensOf, type XsdNode } from "../syntax/node.js";
import { facetsOf } from "../syntax/schema-for-schemas-1.1.js";
import { buildAssertion } from "./assertions.js";
import { type BuildContext, derivationSet, trackErrors, valueContextOf } from "./context.js";
import { resolveSimpleType } from "./resolve.js";
import { referencedName } from "./symbol-tables.js";

const FINAL = ["extension", "restriction", "list", "union"] as const;
const FINAL_FOR_RESTRICTION = "st-props-correct.3";

export function buildSimpleType(context: BuildContext, node: XsdNode, name?: QName): SimpleType {
  const { source, documentation } = node;
  // As in Xerces and libxml2, finalDefault does not apply to an anonymous type, which exists only to be derived from.
  const final = node === context.definition.node ? derivationSet(context, node, "final", FINAL) : undefined;
  const header = { name, final, documentation, source };
  // After an error the type counts as a string, so that what uses it can still be built.
  const fallback = (): SimpleType => deriveRestriction(builtin("string", context.version), [], header);
  return trackErrors(context, node, () => derive(context, node.children.at(0), header) ?? fallback());
}

function derive(context: BuildContext, node: XsdNode | undefined, header: SimpleTypeHeader): SimpleType | undefined {
  if (!node) return undefined;
  const errorsBefore = context.problems.errorCount;
  const parts = node.tag === "union" ? memberTypesOf(context, node) : [baseOrItemType(context, node)];
  const resolved = parts.filter((part) => part !== undefined);
  if (context.problems.errorCount > errorsBefore || resolved.length === 0) return undefined;
  if (resolved.length < parts.length || resolved.some(({ unresolved }) => unresolved)) return undefined;
  if (node.tag === "union") return unionType(resolved, header, reporter(context, node), context.version);
  if (node.tag === "list") return listType(resolved[0], header, reporter(context, node));
  return restrictByFacets(context, node, resolved[0], header);
}

/** Part 1 §3.14.3, src-simple-type.2 and 3: the type is either named by an attribute or given as a child. */
function baseOrItemType(context: BuildContext, node: XsdNode): SimpleType | undefined {
  const [attribute, code] = node.tag === "list" ? ["itemType", "src-simple-type.3"] : ["base", "src-simple-type.2"];
  const inner = childOf(node, "simpleType");
  if ((node.attributes[attribute] === undefined) === (inner === undefined) && !node.hasErrors) {
    const message = `<${node.source.written}> needs either the attribute ${attribute} or a simpleType child`;
    context.problems.error(node.source, code, inner ? `${message}, not both` : message);
  }
  return inner ? buildSimpleType(context, inner) : resolveSimpleType(context, node, attribute);
}

function memberTypesOf(context: BuildContext, node: XsdNode): (SimpleType | undefined)[] {
  const members = [
    ...tokensOf(node.attributes.memberTypes).map((written) => resolveSimpleType(context, node, "memberTypes", written)),
    ...node.children.map((child) => buildSimpleType(context, child)),
  ];
  if (members.length === 0 && !node.hasErrors) {
    const message = `<${node.source.written}> needs memberTypes or a simpleType child`;
    context.problems.error(node.source, "src-union-memberTypes-or-simpleTypes", message);
  }
  return members;
}

export function hasFacets(restriction: XsdNode): boolean {
  return childOf(restriction, ...facetsOf("1.1")) !== undefined;
}

export function restrictByFacets(
  context: BuildContext,
  node: XsdNode,
  base: SimpleType,
  header: SimpleTypeHeader,
): SimpleType {
  const facets: FacetSpec[] = [];
  for (const child of node.children) {
    const { tag, attributes, documentation, source } = child;
    const { value: written, fixed } = attributes;
    if (tag === "assertion") facets.push(...assertionFacet(context, child));
    if (written === undefined) continue;
    const value = tag === "pattern" ? withPlainEscapes(context, child, written) : written;
    const name = tag as FacetName;
    facets.push({ name, value, fixed: isTrue(fixed), context: valueContextOf(child), documentation, source });
    if (tag === "enumeration" && base.primitive === "NOTATION")
      checkNotation(context, child, applyWhiteSpace("collapse", value));
  }
  const faults: [Diagnostic, XmlElement | undefined][] = [];
  const note = (code: string, message: string, source?: XmlElement, hint?: string): void =>
    void faults.push([errorAt(source ?? node.source, code, message, hint), source]);
  const type = restrictType(base, facets, header, note, context.limits);
  for (const [fault, source] of faults) {
    const widens = fault.code.includes("-valid-restriction") && isInForce(type, source);
    if (widens || fault.code === FINAL_FOR_RESTRICTION) context.problems.tolerate("restriction", fault);
    else context.problems.add(fault);
  }
  return type;
}

function assertionFacet(context: BuildContext, node: XsdNode): FacetSpec[] {
  const assertion = buildAssertion(context, node);
  if (!assertion) return [];
  const { test, ...annotations } = assertion;
  const valueTest = test.library.valueTest(test, context.limits, node.source);
  return [{ name: "assertion", value: test.text, test: valueTest, ...annotations }];
}

/** Whether the facet that `source` states is part of the type. One whose value could not be read is not. */
function isInForce({ facets }: SimpleType, source: XmlElement | undefined): boolean {
  const { patterns, enumeration, assertions = [], ...single } = facets;
  return [...Object.values(single), ...assertions, ...(enumeration?.values() ?? [])].some(
    ({ spec }) => spec.source === source,
  );
}

/**
 * Reports the escapes of another dialect in a pattern, and gives the pattern to go on with. In XSD 1.1, a needless
 * backslash before punctuation is only a warning. Published 1.1 schemas are tested with Xerces, which accepts it.
 */
function withPlainEscapes({ problems, version }: BuildContext, { source }: XsdNode, pattern: string): string {
  const found = findForeignEscapes(pattern, version);
  if (!found) return pattern;
  const { plain, fault, isCured } = found;
  if (!isCured) return problems.lenient ? plain : pattern;
  const isHarmless = version === "1.1" && !/\\[ux]/.test(pattern);
  const message = `the pattern ${quote(pattern)} ${problems.lenient || isHarmless ? "is not legal" : "cannot be used"}: ${fault.message}`;
  if (isHarmless)
    problems.warning(source, fault.code, message, "it is read as the plain character; remove the backslash");
  else problems.tolerate("escape", errorAt(source, fault.code, message, fault.hint));
  return plain;
}

/** Part 2 §3.2.19: the values of NOTATION are the notations that the schema declares. */
function checkNotation({ definitions, problems, file }: BuildContext, node: XsdNode, value: string): void {
  if (definitions.notation.has(referencedName(file, node, value).key)) return;
  const message = `the notation ${quote(value)} is not declared`;
  problems.error(attributeRange(node, "value"), "enumeration-valid-restriction", message);
}

/** Reports an error from src/datatypes at the facet that is at fault, or else at `node`. */
function reporter({ problems }: BuildContext, node: XsdNode) {
  return (code: string, message: string, source?: XmlElement, hint?: string): void =>
    problems.error(source ?? node.source, code, message, hint);
}
