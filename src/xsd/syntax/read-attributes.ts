// Checks the attributes of one element of a schema document against the schema for schemas.
import { applyWhiteSpace } from "../../datatypes/index.js";
import { errorAt, quote } from "../../support/diagnostic.js";
import { XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import type { XmlAttribute, XmlElement } from "../../xml/tree.js";
import { expandName } from "../../xml/tree.js";
import type { Problems } from "../problems.js";
import { LANGUAGE, NAME, type ValueSyntax } from "./attribute-types.js";
import { tokensOf, type XsdNode } from "./node.js";
import { entryOf, type SyntaxRule } from "./schema-for-schemas.js";
import { syntaxRulesOf } from "./schema-for-schemas-1.1.js";
import { isNewAttribute, refuseNewConstruct } from "./versioning.js";

/** Gives the values of the attributes that are valid under `rule`, and reports the others. */
export function readAttributes(node: XsdNode, rule: SyntaxRule, problems: Problems): XsdNode["attributes"] {
  const element = node.source;
  const values: Record<string, string> = {};
  // The attributes that an error has already mentioned, and that are not reported again as missing.
  let explained: Set<string> | undefined;
  for (let i = 0; i < element.attributes.length; i++) {
    const attribute = element.attributes[i];
    const { namespace, local } = attribute;
    if (namespace === XML_NAMESPACE && local === "lang" && attribute.value !== "") {
      readValue(node, attribute, LANGUAGE, problems);
    }
    if (namespace !== "" && namespace !== XSD_NAMESPACE) continue;
    const type = namespace !== "" ? undefined : local === "id" && rule.slots ? NAME : entryOf(rule.attributes, local);
    const value = type && readValue(node, attribute, type, problems);
    if (value !== undefined) values[local] = value;
    else {
      explained ??= new Set();
      for (const name of type ? [local] : refuseAttribute(element, attribute, rule, problems)) explained.add(name);
    }
  }
  for (let i = 0; rule.required && i < rule.required.length; i++) {
    const name = rule.required[i];
    if (values[name] !== undefined || explained?.has(name)) continue;
    const wanted = rule.withRef ? "name or ref" : name;
    problems.error(element, "s4s-att-must-appear", `<${element.written}> needs the attribute ${wanted}`);
  }
  return values;
}

function readValue(
  { bindings }: XsdNode,
  attribute: XmlAttribute,
  type: ValueSyntax,
  problems: Problems,
): string | undefined {
  const value = type.verbatim ? attribute.value : applyWhiteSpace("collapse", attribute.value);
  if (!type.accepts(value)) {
    if (problems.version === "1.0" && attribute.local === "substitutionGroup" && value.includes(" ")) {
      refuseNewConstruct(problems, attribute, "a substitutionGroup with several heads");
      return undefined;
    }
    const meant = problems.nearest(value, () => type.keywords ?? []);
    const message = `${quote(value)} is not a valid ${attribute.written}; expected ${type.expected}`;
    problems.error(attribute, "s4s-att-invalid-value", message, meant && `did you mean ${meant}?`);
    return undefined;
  }
  const unbound = type.qualified && firstUnbound(bindings, value);
  if (!unbound) return value;
  const [prefix] = unbound.split(":");
  const namespace = prefix === "xs" || prefix === "xsd" ? XSD_NAMESPACE : "…";
  const hint = `add xmlns:${prefix}="${namespace}" to the schema element`;
  // A lenient load goes on, and gives its one warning where it finds that the name does not resolve.
  if (problems.lenient) return value;
  problems.tolerate(
    "unresolved",
    errorAt(attribute, "src-qname", `the prefix of ${quote(unbound)} is not declared`, hint),
  );
  return undefined;
}

/** The first QName in the list whose prefix is not declared. */
function firstUnbound(bindings: XmlElement, names: string): string | undefined {
  if (names.includes(" ")) return tokensOf(names).find((name) => firstUnbound(bindings, name));
  return !names.includes(":") || expandName(bindings, names) ? undefined : names;
}

/**
 * Reports an attribute that is not allowed. Returns the attributes that it may have been meant for: `nmae` for `name`.
 */
function refuseAttribute(
  element: XmlElement,
  attribute: XmlAttribute,
  rule: SyntaxRule,
  problems: Problems,
): readonly string[] {
  const { local, written } = attribute;
  if (problems.version === "1.0" && isNewAttribute(element, attribute)) {
    refuseNewConstruct(problems, attribute, `the attribute ${written} of <${element.written}>`);
    return rule.required ?? [];
  }
  const allowed = Object.keys(rule.attributes);
  const isKnown = Object.values(syntaxRulesOf(problems.version)).some(({ attributes }) => entryOf(attributes, local));
  const meant = allowed.includes(local) ? local : isKnown ? undefined : problems.nearest(local, () => allowed);
  const subject = isKnown && rule.role ? `a ${rule.role} <${element.written}>` : `<${element.written}>`;
  const hint = meant ? `did you mean ${meant}?` : `it may have ${allowed.join(", ") || "only id"}`;
  const code = (isKnown && rule.code) || "s4s-att-not-allowed";
  problems.error(attribute, code, `${subject} cannot have the attribute ${written}`, hint);
  return meant === "ref" || local === "ref" ? ["name"] : local === "name" ? ["ref"] : meant ? [meant] : [];
}
