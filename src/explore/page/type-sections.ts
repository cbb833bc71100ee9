// What a type allows: its children, its text and its attributes. Elements, attributes and types show the same sections.
import type { AttributeUseData, ComplexTypeData, Ref, SimpleTypeData, ValueConstraintData } from "../page-data.js";
import { chips, facts, literal, prose, section, table } from "./blocks.js";
import { diagram, untypedListsOf } from "./diagram.js";
import { type Content, h, joined } from "./dom.js";
import { link, shareBar, summaryOf, typeLabel } from "./labels.js";
import type { SchemaIndex } from "./schema-index.js";

/** The table of attributes names up to this many values of an enumeration. */
const FEW_VALUES = 8;

export function typeSections(schema: SchemaIndex, holder: Ref): Content {
  const ref = schema.definitionOf(holder);
  const definition = schema.at(ref);
  switch (definition.kind) {
    case "simple":
      return section("Value", valueRules(schema, ref));
    case "group":
      return section("Content", diagram(schema, holder));
    case "complex":
      return [
        definition.text === undefined
          ? section("Content", contentRules(schema, holder, definition))
          : section(
              "Value",
              h("p", {}, "Text of type ", typeLabel(schema, definition.text)),
              valueRules(schema, definition.text),
            ),
        attributeSection(schema, holder),
        section("Assertions", assertionTable(definition)),
      ];
    default:
      return attributeSection(schema, holder);
  }
}

function contentRules(schema: SchemaIndex, holder: Ref, { content, mixed, openContent }: ComplexTypeData): Content {
  const hasChildren = content && !("particles" in content && content.particles.length === 0);
  const mixedRemark = hasChildren ? "Mixed: text may stand between the children." : "Any text.";
  return [
    mixed && h("p", {}, mixedRemark),
    hasChildren
      ? diagram(schema, holder)
      : !mixed && !openContent && h("p", "remark", "Empty: no text and no children."),
    openContent && h("p", {}, h("b", {}, "Open content. "), openContent, "."),
    untypedListsOf(schema, holder).map(({ before, after, reason }) => {
      const outcome = after
        ? ["would rewrite it as ", literal(after), ", which gives each its own list but loses their order."]
        : `would leave it: ${reason}.`;
      const list = [
        h("b", {}, "Untyped list. "),
        "A binder makes one list of ",
        before ? literal(before) : "the content",
      ];
      return h("div", "notice", h("p", {}, list), h("p", {}, h("code", {}, "relax-choice"), " ", outcome));
    }),
  ];
}

function assertionTable({ assertions = [] }: ComplexTypeData): Content {
  const rows = assertions.map(({ test, documentation }) => [literal(test), prose(documentation)]);
  return table(["Test", "Documentation"], rows);
}

/** The values of the nearest enumeration in a simple type's lineage. */
function enumerationOf(schema: SchemaIndex, ref: Ref): SimpleTypeData["values"] {
  const lineage = schema.lineageOf(ref).map((each) => schema.at(each) as SimpleTypeData);
  return lineage.find(({ values }) => values)?.values;
}

function valueRules(schema: SchemaIndex, ref: Ref): Content {
  const { facets = [], item, members = [] } = schema.at(ref) as SimpleTypeData;
  const values = enumerationOf(schema, ref);
  const facetRows = facets.map(({ name, value, fixed, inheritedFrom, documentation }) => [
    name,
    [literal(value), fixed && " fixed"],
    inheritedFrom !== undefined && schema.at(inheritedFrom).name && link(schema, inheritedFrom),
    prose(documentation),
  ]);
  // The rules of a named member are a click away, which also keeps unions of unions short.
  const part = (each: Ref): Content => {
    const isNamed = schema.at(each).name !== undefined;
    return [typeLabel(schema, each), isNamed ? valuesInBrief(schema, each) : valueRules(schema, each)];
  };
  const valueRows = values?.map(({ value, documentation }) => [literal(value), prose(documentation)]) ?? [];
  return [
    facts(
      ["List of", item !== undefined && part(item)],
      ...members.map((member, index) => [index === 0 ? "Either" : "or", part(member)] as const),
    ),
    table(["Facet", "Value", "From", "Documentation"], facetRows),
    values?.some(({ documentation }) => documentation)
      ? table(["One of", "Documentation"], valueRows)
      : facts(["One of", chips(values, ({ value }) => literal(value))]),
  ];
}

function valuesInBrief(schema: SchemaIndex, ref: Ref): Content {
  const values = enumerationOf(schema, ref);
  if (!values) return undefined;
  const shown = values.slice(0, FEW_VALUES).map(({ value }) => literal(value));
  const rest = values.length - shown.length;
  return h("div", "brief", joined(shown, " "), rest > 0 && ` and ${rest} more`);
}

export function valueConstraint({ default: preset, fixed }: ValueConstraintData): Content {
  if (fixed !== undefined) return h("div", {}, "fixed ", literal(fixed));
  return preset !== undefined && h("div", {}, "default ", literal(preset));
}

function attributeSection(schema: SchemaIndex, holder: Ref): Content {
  const ref = schema.definitionOf(holder);
  const definition = schema.at(ref);
  if (definition.kind !== "complex" && definition.kind !== "attribute-group") return undefined;
  const { attributes = [], attributeWildcard } = definition;
  const row = (use: AttributeUseData): Content[] => {
    const { attribute, required, definedIn, documentation } = use;
    const type = schema.definitionOf(attribute);
    return [
      link(schema, attribute),
      [typeLabel(schema, type), valuesInBrief(schema, type)],
      [required ? h("b", {}, "required") : h("span", "remark", "optional"), valueConstraint(use)],
      shareBar(schema, holder, attribute),
      definedIn !== undefined && definedIn !== ref && link(schema, definedIn),
      summaryOf(documentation ?? schema.at(attribute).documentation),
    ];
  };
  const uses = attributes.map((index) => schema.data.attributeUses[index]);
  const requiredFirst = uses.toSorted((a, b) => Number(b.required ?? 0) - Number(a.required ?? 0));
  return section(
    "Attributes",
    table(["Name", "Type", "Use", "In samples", "From", "Documentation"], requiredFirst.map(row)),
    attributeWildcard && h("p", {}, `Any ${uses.length > 0 ? "other " : ""}attribute ${attributeWildcard}.`),
  );
}
