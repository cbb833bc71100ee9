// Writes attribute declarations, attribute uses and wildcards (Part 1 §3.2.2 and §3.10.2).
import { isExpressibleIn10, type NamespaceConstraint } from "../../content/index.js";
import type {
  AttributeDeclaration,
  AttributeGroupDefinition,
  AttributeUse,
  ComplexType,
  TypeDefinition,
  ValueConstraint,
  Wildcard,
} from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { flag, type XsAttributes, type XsChildren, type XsdOutput, xs } from "./output.js";
import { namedOrInline } from "./simple-types.js";

export function globalAttribute(declaration: AttributeDeclaration, out: XsdOutput): XmlElement {
  const [type, inline] = namedOrInline(declaration.type, out);
  const value = valueConstraint(declaration.valueConstraint, declaration.type, out);
  const inheritable = flag(declaration.inheritable && out.xsdVersion === "1.1");
  return xs("attribute", { name: declaration.name.local, type, ...value, inheritable }, [inline], declaration);
}

/**
 * The children that declare the attributes of a type or an attribute group. An attribute that comes from `base` or from
 * a referenced group is not written again. One that a restriction removes is written as prohibited.
 */
export function attributesOf(
  owner: ComplexType | AttributeGroupDefinition,
  out: XsdOutput,
  base?: ComplexType,
): XsChildren {
  const groups = owner.attributeGroups ?? [];
  const extended = "derivation" in owner && owner.derivation === "extension" ? base : undefined;
  const obtained = new Set([...groups, ...(base ? [base] : [])].flatMap((from) => [...from.attributeUses.values()]));
  const own = [...owner.attributeUses].filter(([key, use]) => !obtained.has(use) && !extended?.attributeUses.has(key));
  const dropped = extended ? [] : [...(base?.attributeUses ?? [])].filter(([key]) => !owner.attributeUses.has(key));
  const any = owner.attributeWildcard;
  const anyIsObtained = [extended, ...groups].some((from) => from?.attributeWildcard === any);
  return [
    ...own.map(([, use]) => attributeUse(use, out)),
    ...dropped.map(([, use]) => prohibition(use.declaration, out)),
    ...groups.map((component) => xs("attributeGroup", { ref: out.refer({ space: "attributeGroup", component }) })),
    any && !anyIsObtained ? anyAttribute(any, out) : undefined,
  ];
}

/** A prohibition has no effect in a group, so only XSD 1.1 can state one for a local attribute of another namespace. */
function prohibition(declaration: AttributeDeclaration, out: XsdOutput): XmlElement | undefined {
  const { local } = declaration.name;
  const targetNamespace = out.foreignNamespaceOf(declaration);
  if (targetNamespace === undefined) return xs("attribute", { ...nameOrRef(declaration, out), use: "prohibited" });
  if (out.xsdVersion === "1.1") return xs("attribute", { name: local, targetNamespace, use: "prohibited" });
  out.reportLoss(
    declaration,
    `XSD 1.0 cannot prohibit the attribute ${local} from another namespace, so it stays allowed`,
  );
  return undefined;
}

function anyAttribute(any: Wildcard, out: XsdOutput): XmlElement {
  const namespace = out.foreignNamespaceOf(any);
  if (namespace === undefined) return xs("anyAttribute", wildcard(any, out), [], any);
  const name = { namespace, local: "other" };
  return wrapperReference(any, { name, attributeUses: new Map(), attributeWildcard: any }, out);
}

/** Refers to `component`, an attribute group that exists only to hold `wrapped` in a document of another namespace. */
function wrapperReference(wrapped: object, component: AttributeGroupDefinition, out: XsdOutput): XmlElement {
  return xs("attributeGroup", { ref: out.referToWrapper(wrapped, { space: "attributeGroup", component }) });
}

function attributeUse(use: AttributeUse, out: XsdOutput): XmlElement {
  const { declaration } = use;
  const { name } = declaration;
  if (out.foreignNamespaceOf(declaration))
    return wrapperReference(use, { name, attributeUses: new Map([[nameKey(name), use]]) }, out);
  const local = declaration.scope === "local";
  const [type, inline] = local ? namedOrInline(declaration.type, out) : [];
  const stated = local || use.valueConstraint !== declaration.valueConstraint ? use.valueConstraint : undefined;
  const isInheritable = use.inheritable === true;
  const isInheritableByDefault = !local && declaration.inheritable === true;
  const attributes = {
    ...nameOrRef(declaration, out),
    type,
    use: use.required ? "required" : undefined,
    ...valueConstraint(stated, declaration.type, out),
    inheritable: out.xsdVersion === "1.1" && isInheritable !== isInheritableByDefault ? `${isInheritable}` : undefined,
  };
  return xs("attribute", attributes, [inline], local && !use.documentation ? declaration : use);
}

function nameOrRef(component: AttributeDeclaration, out: XsdOutput): XsAttributes {
  if (component.scope === "global") return { ref: out.refer({ space: "attribute", component }) };
  return { name: component.name.local, form: component.name.namespace === "" ? undefined : "qualified" };
}

/** The attribute `default` or `fixed`. */
export function valueConstraint(
  value: ValueConstraint | undefined,
  type: TypeDefinition,
  out: XsdOutput,
): XsAttributes {
  return value ? { [value.variety]: out.value(value.lexical, type, value.context) } : {};
}

/** Part 1 §3.10.2: the attributes that `any` and `anyAttribute` share. */
export function wildcard(any: Wildcard, out: XsdOutput): XsAttributes {
  const { constraint, processContents } = any;
  const { notNames = [], notDefined, notSiblings } = constraint;
  if (out.xsdVersion === "1.0" && (notNames.length > 0 || notDefined || notSiblings))
    out.reportLoss(any, "XSD 1.0 cannot leave single names out of a wildcard, so it accepts them too");
  if (out.xsdVersion === "1.0" && !isExpressibleIn10(constraint))
    out.reportLoss(any, "XSD 1.0 cannot leave just these namespaces out of a wildcard, so it accepts more");
  return {
    ...(out.xsdVersion === "1.1"
      ? exclusions(constraint, out)
      : { namespace: namespaceList(constraint, out.namespace) }),
    processContents: processContents === "strict" ? undefined : processContents,
  };
}

/** XSD 1.1 can write every constraint. */
function exclusions(constraint: NamespaceConstraint, out: XsdOutput): XsAttributes {
  const { variety, namespaces, notNames = [], notDefined, notSiblings } = constraint;
  const isOther = namespaces.every((namespace) => namespace === "" || namespace === out.namespace);
  const namespace = variety === "only" || isOther ? namespaceList(constraint, out.namespace) : undefined;
  const keywords = [...(notDefined ? ["##defined"] : []), ...(notSiblings ? ["##definedSibling"] : [])];
  return {
    namespace,
    notNamespace: namespace === undefined ? namespaceList({ variety: "only", namespaces }, "") || undefined : undefined,
    notQName: [...notNames.map((name) => out.qualified(name)), ...keywords].join(" ") || undefined,
  };
}

/** The only exclusion that XSD 1.0 can write is `##other`. Any other exclusion is widened to the default, `##any`. */
function namespaceList({ variety, namespaces }: NamespaceConstraint, target: string): string | undefined {
  if (variety === "not") return namespaces.includes("") && namespaces.includes(target) ? "##other" : undefined;
  return namespaces.map((namespace) => namespace || "##local").join(" ");
}
