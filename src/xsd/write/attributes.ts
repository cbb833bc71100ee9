import type { NamespaceConstraint } from "../../content/particle.js";
import type {
  AttributeDeclaration,
  AttributeGroupDefinition,
  AttributeUse,
  ComplexType,
  TypeDefinition,
  ValueConstraint,
  Wildcard,
} from "../../schema/components.js";
import { nameKey } from "../../support/qname.js";
import type { Markup } from "../../xml/writer.js";
import { type Attributes, type Children, type Scope, xs } from "./scope.js";
import { namedOrInline } from "./simple-types.js";

/** Part 1 §3.2.2, at the top level. */
export function globalAttribute(declaration: AttributeDeclaration, scope: Scope): Markup {
  const [type, inline] = namedOrInline(declaration.type, scope);
  const value = valueConstraint(declaration.valueConstraint, declaration.type, scope);
  return xs("attribute", { name: declaration.name.local, type, ...value }, [inline], declaration);
}

/** What a type or an attribute group says about attributes beyond what `base` and its own groups give it. */
export function attributesOf(
  owner: ComplexType | AttributeGroupDefinition,
  scope: Scope,
  base?: ComplexType,
): Children {
  const groups = owner.attributeGroups ?? [];
  const extended = "derivation" in owner && owner.derivation === "extension" ? base : undefined;
  const given = new Set([...groups, ...(base ? [base] : [])].flatMap((from) => [...from.attributeUses.values()]));
  const own = [...owner.attributeUses].filter(([key, use]) => !given.has(use) && !extended?.attributeUses.has(key));
  const dropped = extended ? [] : [...(base?.attributeUses ?? [])].filter(([key]) => !owner.attributeUses.has(key));
  const any = owner.attributeWildcard;
  const anyIsGiven = [extended, ...groups].some((from) => from?.attributeWildcard === any);
  return [
    ...own.map(([, use]) => attributeUse(use, scope)),
    ...dropped.map(([, use]) => xs("attribute", { ...naming(use.declaration, scope), use: "prohibited" })),
    ...groups.map((component) => xs("attributeGroup", { ref: scope.refer({ space: "attributeGroup", component }) })),
    any && !anyIsGiven ? anyAttribute(any, scope) : undefined,
  ];
}

function anyAttribute(any: Wildcard, scope: Scope): Markup {
  const namespace = scope.homeOf(any);
  if (namespace === undefined) return xs("anyAttribute", wildcard(any, scope), [], any);
  return hosted(any, { name: { namespace, local: "other" }, attributeUses: new Map(), attributeWildcard: any }, scope);
}

function hosted(guest: object, component: AttributeGroupDefinition, scope: Scope): Markup {
  return xs("attributeGroup", { ref: scope.host(guest, () => ({ space: "attributeGroup", component })) });
}

function attributeUse(use: AttributeUse, scope: Scope): Markup {
  const { declaration } = use;
  const { name } = declaration;
  if (scope.homeOf(declaration)) return hosted(use, { name, attributeUses: new Map([[nameKey(name), use]]) }, scope);
  const local = declaration.scope === "local";
  const [type, inline] = local ? namedOrInline(declaration.type, scope) : [];
  const stated = local || use.valueConstraint !== declaration.valueConstraint ? use.valueConstraint : undefined;
  const attributes = {
    ...naming(declaration, scope),
    type,
    use: use.required ? "required" : undefined,
    ...valueConstraint(stated, declaration.type, scope),
  };
  return xs("attribute", attributes, [inline], local && !use.documentation ? declaration : use);
}

function naming(component: AttributeDeclaration, scope: Scope): Attributes {
  if (component.scope === "global") return { ref: scope.refer({ space: "attribute", component }) };
  return { name: component.name.local, form: component.name.namespace === "" ? undefined : "qualified" };
}

export function valueConstraint(value: ValueConstraint | undefined, type: TypeDefinition, scope: Scope): Attributes {
  return value ? { [value.variety]: scope.value(value.lexical, type, value.context) } : {};
}

/** Part 1 §3.10.2: the attributes that `any` and `anyAttribute` share. */
export function wildcard({ constraint, processContents }: Wildcard, scope: Scope): Attributes {
  return {
    namespace: namespaceList(constraint, scope.namespace),
    processContents: processContents === "strict" ? undefined : processContents,
  };
}

/** XSD 1.0 can exclude only the target namespace together with none, so any other exclusion is widened. */
function namespaceList({ variety, namespaces }: NamespaceConstraint, target: string): string | undefined {
  if (variety === "not") return namespaces.includes("") && namespaces.includes(target) ? "##other" : undefined;
  return namespaces.map((namespace) => namespace || "##local").join(" ");
}
