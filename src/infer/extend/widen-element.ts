// Finds the first thing about an element that its declaration or type refuses, and the edits that would allow it.
import {
  ANY_TYPE,
  type ComplexType,
  isAbstract,
  isBuiltin,
  simpleContentOf,
  type TypeDefinition,
  typeLabel,
} from "../../schema/index.js";
import { isBlank, unwrapElement } from "../../xml/edit/index.js";
import { attributeValue, type XmlElement } from "../../xml/tree.js";
import { declareRoot } from "./new-element.js";
import { type SampleElement, xsiValue } from "./sample-tree.js";
import { bodyOf, CannotEdit, childNamed, type Misfit, type SourceEdits, type Widening } from "./source-edits.js";
import { elementTypesOf, retype, siteOf, widenToAnyType } from "./type-site.js";
import { type Round, type Visit, visitsOf } from "./visits.js";
import { attributeMisfit } from "./widen-attributes.js";
import { contentMisfit } from "./widen-content.js";
import { valueMisfit } from "./widen-value.js";

/** The first thing in a document that the schema refuses. */
export function firstMisfit(root: SampleElement, round: Round): Misfit | undefined {
  if (!round.schema.elements.has(root.name.key)) return undeclaredRoot(root, round);
  for (const visit of visitsOf({ ...round, roots: [root] })) {
    const misfit = misfitOf(visit, round);
    if (misfit) return misfit;
  }
  return undefined;
}

function undeclaredRoot(root: SampleElement, round: Round): Misfit {
  const occurrences = round.roots.filter(({ name }) => name === root.name);
  return {
    at: root.at,
    problem: `the root <${root.name.local}> is not declared`,
    widenings: declareRoot(occurrences, round),
  };
}

function misfitOf(visit: Visit, round: Round): Misfit | undefined {
  const { element, declaration, type } = visit;
  const tag = `<${element.name.local}>`;
  const flag = (
    near: XmlElement | undefined,
    name: string,
    value: string | undefined,
    description: string,
  ): Misfit => ({
    at: element.at,
    problem: `${tag} needs ${name}="${value ?? "false"}"`,
    widenings: [{ description, near, apply: (source) => source.set(near, name, value) }],
  });
  if (declaration.abstract) return flag(declaration.source, "abstract", undefined, `${tag} is no longer abstract`);
  if (isAbstract(type)) return flag(type.source, "abstract", undefined, `${typeLabel(type)} is no longer abstract`);
  if (xsiValue(element, "nil") !== undefined && !declaration.nillable) {
    return flag(declaration.source, "nillable", "true", `${tag} may now be nil`);
  }
  // A restriction cannot allow more than its base, so the base is widened first.
  for (const each of restrictedBases(type)) {
    const own = { ...visit, type: each };
    const misfit = attributeMisfit(own, round) ?? (visit.nil ? undefined : innerMisfit(own, round));
    if (misfit) return misfit;
  }
  return undefined;
}

function restrictedBases(type: TypeDefinition): TypeDefinition[] {
  const isRestriction =
    type.kind === "complex" && type.derivation === "restriction" && type.base && type.base !== ANY_TYPE;
  return isRestriction ? [...restrictedBases(type.base as TypeDefinition), type] : [type];
}

function innerMisfit(visit: Visit, round: Round): Misfit | undefined {
  const { element, declaration, type } = visit;
  const { at, name, text, children, scope } = element;
  const tag = `<${name.local}>`;
  const simple = simpleContentOf(type);
  if (simple && children.length > 0) {
    return { at: children[0].at, problem: `${tag} cannot hold elements`, widenings: simpleToMixed(visit, round) };
  }
  if (simple) {
    // An empty element takes the default or fixed value.
    if (text === "" && declaration.valueConstraint) return undefined;
    const others = () =>
      [...visitsOf(round)]
        .filter((other) => other.declaration === declaration && !other.nil && other.element.children.length === 0)
        .map((other) => other.element.text)
        .filter((value) => value !== "" || !declaration.valueConstraint);
    const site = type.kind === "simple" ? siteOf(visit) : { elements: [simpleBaseOf(type)], attribute: "base" };
    const slot = {
      label: tag,
      type: simple,
      site,
      constraint: declaration.valueConstraint,
      constrained: [declaration.source],
    };
    return valueMisfit(slot, { at, value: text, scope }, others);
  }
  const { variety } = (type as ComplexType).content;
  const refusesText =
    variety === "empty" && children.length === 0 ? text !== "" : variety !== "mixed" && !isBlank(text);
  if (refusesText) {
    const apply = (source: SourceEdits): void => makeMixed(type as ComplexType, source);
    return {
      at,
      problem: `${tag} cannot hold text`,
      widenings: [{ description: `${tag} may now hold text`, near: type.source, apply }],
    };
  }
  return contentMisfit(visit, round);
}

/** The derivation that names the simple type from which a type's content comes. */
function simpleBaseOf(type: ComplexType): XmlElement | undefined {
  return type.base?.kind === "complex" && type.base !== ANY_TYPE ? simpleBaseOf(type.base) : bodyOf(type.source);
}

/** Part 1 §3.4.6: a type and its extensions must all be mixed, or none of them. */
function makeMixed(type: ComplexType, source: SourceEdits): void {
  const rootOf = (each: TypeDefinition): TypeDefinition =>
    each.kind === "complex" && each.derivation === "extension" && each.base ? rootOf(each.base) : each;
  for (const each of elementTypesOf(source.schema).add(type)) {
    if (rootOf(each) !== rootOf(type)) continue;
    const content = childNamed(each.source, "complexContent");
    source.set(content && attributeValue(content, "mixed") !== undefined ? content : each.source, "mixed", "true");
  }
}

/** Mixed content accepts all the text that simple content did. The next rounds add the children. */
function* simpleToMixed(visit: Visit, { schema }: Round): Generator<Widening> {
  const toAnyType = widenToAnyType(visit, schema);
  if (toAnyType) yield toAnyType;
  const { type, declaration, element } = visit;
  const description = `<${element.name.local}> may now hold elements among any text`;
  if (type.kind === "simple") {
    const apply = (source: SourceEdits): void =>
      retype(source, siteOf(visit), (near) => source.xs(near, "complexType", { mixed: "true" }));
    yield { description, near: declaration.source, apply };
  } else if (type.base?.kind === "simple" && !isBuiltin(type)) {
    const apply = (source: SourceEdits): void => {
      const body = bodyOf(type.source);
      // Only one annotation may come first in a type.
      if (childNamed(body, "annotation") || childNamed(body?.parent, "annotation")) throw new CannotEdit();
      unwrapElement(source.edit(body));
      unwrapElement(source.edit(body?.parent));
      source.set(type.source, "mixed", "true");
    };
    yield { description, near: type.source, apply };
  }
}
