// Turns an element declaration into a pattern. What XSD leaves implicit is written out: the element gets one alternative
// for each type that `xsi:type` may name, and one for `xsi:nil`.
import { parseValue } from "../../datatypes/index.js";
import {
  blockedFor,
  type ElementDeclaration,
  isAbstract,
  mayHold,
  type Schema,
  simpleContentOf,
  type TypeDefinition,
  xsiTypesFor,
} from "../../schema/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { IdPolicy } from "../approximate/ids.js";
import { attribute, combine, joinPatterns, xsdValue } from "../grammar/build.js";
import type { Pattern } from "../grammar/model.js";
import type { Warnings } from "../problems.js";
import type { AttributePatterns } from "./attributes.js";
import type { DatatypePatterns } from "./datatypes.js";
import type { DefinitionTable } from "./definitions.js";
import { xsiName } from "./wildcards.js";

/** How documents use a schema, beyond what its components say. */
export interface SchemaUsage {
  /** The attributes of the xsi namespace to accept where XSD does, by local name. xsi:nil is always accepted. */
  readonly xsi: ReadonlySet<string>;
  /** The prefix that documents write a name with. */
  prefixOf(name: QName, kind: "element" | "attribute"): string | undefined;
  /** If given, the grammar is one file that declares these prefixes. */
  readonly prefixes?: ReadonlyMap<string, string>;
}

interface ElementPatternContext {
  readonly schema: Schema;
  readonly usage: SchemaUsage;
  readonly warnings: Warnings;
  readonly ids: IdPolicy;
  readonly definitions: DefinitionTable;
  readonly datatypes: DatatypePatterns;
  readonly attributes: AttributePatterns;
  /** A type's attributes and content. */
  type(type: TypeDefinition): Pattern;
  /** A type's content alone. */
  content(type: TypeDefinition, at: SourceRange): Pattern;
}

export class ElementPatterns {
  constructor(private readonly context: ElementPatternContext) {}

  of(element: ElementDeclaration): Pattern {
    const { usage, warnings, ids, definitions } = this.context;
    const { name, type, nillable, valueConstraint, identityConstraints } = element;
    const at = definitions.placeOf(element);
    for (const constraint of identityConstraints) {
      warnings.loosened(
        definitions.placeOf(constraint),
        `the ${constraint.category} ${constraint.name.local} is left out: only XSD has identity constraints`,
      );
    }
    const text = simpleContentOf(type);
    if (mayHold(text, "ID")) ids.lost ??= at;
    const build = (): Pattern => this.typed(element, at);
    const role = `typed ${[...blockedFor(element)].sort()} ${nillable}`;
    const isShared = type.name && !valueConstraint && !element.typeTable && (nillable || usage.xsi.has("type"));
    const body = isShared
      ? definitions.refer(type, role, [`${type.name?.local}.${nillable ? "nillable" : "typed"}`], build)
      : build();
    const spelled = { ...name, prefix: usage.prefixOf(name, "element") };
    const content = joinPatterns("group", [this.locations(), body], at);
    return { kind: "element", name: { kind: "name", ...spelled, at }, content, at };
  }

  /** The optional attributes by which any element may name its schema. */
  private locations(): Pattern {
    const { usage, definitions } = this.context;
    const { origin: at } = definitions;
    const names = ["schemaLocation", "noNamespaceSchemaLocation"].filter((local) => usage.xsi.has(local));
    const members = names.map((local) => attribute(xsiName(local), { kind: "text", at }, false, at));
    const build = (): Pattern => combine("group", members, at);
    return names.length === 0
      ? { kind: "empty", at }
      : definitions.refer(usage.xsi as object, "locations", ["xsi.locations"], build);
  }

  /** One alternative for the declared type or each of a type table, and one for each type that xsi:type may name. */
  private typed(element: ElementDeclaration, at: SourceRange): Pattern {
    const { schema, usage, warnings } = this.context;
    const { type: declared, typeTable } = element;
    const implied = new Set(
      typeTable ? [...typeTable.alternatives.map(({ type }) => type), typeTable.defaultType] : [declared],
    );
    if (typeTable) {
      const message = `only XSD 1.1 chooses a type by a test, so <${element.name.local}> may have that of any alternative`;
      warnings.loosened(at, message);
    }
    const allowsXsiType = usage.xsi.has("type");
    const others = allowsXsiType ? xsiTypesFor(schema, element) : [];
    const alternatives = [...new Set([...implied, ...others])]
      .filter((type) => !isAbstract(type))
      .map((type) => {
        const name = allowsXsiType ? type.name : undefined;
        const value = name && xsdValue("QName", name.local, at, name);
        const content = this.instance(element, type, at);
        return value && content.kind !== "notAllowed"
          ? joinPatterns("group", [attribute(xsiName("type"), value, !implied.has(type), at), content], at)
          : content;
      });
    return joinPatterns("choice", alternatives, at);
  }

  /** Part 1 §3.3.4, cvc-elt.3 and cvc-elt.5: the content for one type, with xsi:nil and any default or fixed value. */
  private instance({ nillable, valueConstraint }: ElementDeclaration, type: TypeDefinition, at: SourceRange): Pattern {
    const { warnings, datatypes } = this.context;
    const attributes = (): Pattern =>
      type.kind === "complex" ? this.context.attributes.of(type) : { kind: "empty", at };
    const text = simpleContentOf(type);
    const isFixed = valueConstraint?.variety === "fixed";
    const given = text && valueConstraint && parseValue(text, valueConstraint.lexical, valueConstraint.context);
    if (isFixed && given?.ok === false) return { kind: "notAllowed", at };
    let filled: Pattern;
    if (text && given?.ok) {
      const content = isFixed ? datatypes.fixed(given.value, text, at) : this.context.content(type, at);
      filled = joinPatterns("group", [attributes(), { kind: "optional", content, at }], at);
    } else filled = type.kind === "simple" ? datatypes.of(type, at) : this.context.type(type);
    if (!text && isFixed) warnings.loosened(at, "the fixed value of mixed content is left out");
    if (!nillable) return filled;
    const nil = (value: boolean): Pattern => attribute(xsiName("nil"), xsdValue("boolean", `${value}`, at), value, at);
    const nilled = joinPatterns("group", [nil(true), attributes()], at);
    return combine("choice", [joinPatterns("group", [nil(false), filled], at), nilled], at);
  }
}
