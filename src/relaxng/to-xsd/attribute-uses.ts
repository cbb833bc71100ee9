// Builds XSD's attribute uses, attribute groups and attribute wildcards from the attributes of a pattern.
import { isExpressibleIn10 } from "../../content/namespaces.js";
import { isValid, type SimpleType } from "../../datatypes/index.js";
import type {
  AllowedAttributes,
  AttributeDeclaration,
  AttributeGroupDefinition,
  AttributeUse,
  Wildcard,
} from "../../schema/components.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { memoized, remember } from "../../support/memo.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import {
  type AttributeSet,
  attributeAnalysis,
  attributeDefault,
  type PlainAttribute,
  valuePattern,
  wildcardOf,
} from "../approximate/attributes.js";
import type { IdPolicy } from "../approximate/ids.js";
import type { Warnings } from "../problems.js";
import { type DataPattern, type NamedPattern, resolved, type Simplified } from "../simplified/model.js";
import { traitsOf } from "../simplified/traits.js";
import type { ComponentPlacement } from "./placement.js";
import type { SimpleTypes } from "./simple-types.js";

interface AttributeUseContext {
  readonly warnings: Warnings;
  readonly placement: ComponentPlacement;
  readonly simpleTypes: SimpleTypes;
  readonly ids: IdPolicy;
  readonly anyAttributeProcessContents?: Wildcard["processContents"];
}

export class AttributeUses {
  readonly analyse: (pattern: Simplified) => AttributeSet;
  /** A qualified name is declared globally with the first type that it has, and locally with any other type. */
  private readonly globals = new Map<string, AttributeDeclaration>();
  private readonly wildcards = new Map<string, Wildcard>();

  constructor(private readonly context: AttributeUseContext) {
    this.analyse = attributeAnalysis(context.warnings, "XSD");
  }

  of(pattern: Simplified): AllowedAttributes {
    const set = this.analyse(pattern);
    return { ...this.declared(set), attributeWildcard: this.wildcard(set) };
  }

  /** The attribute group for a named pattern. Its wildcard is left to the types, since XSD would intersect two. */
  readonly group: (definition: NamedPattern) => AttributeGroupDefinition = memoized((definition) =>
    this.context.placement.define(definition, (header) => ({
      ...header,
      ...this.declared(this.analyse(definition.pattern)),
    })),
  );

  private declared(set: AttributeSet): AllowedAttributes {
    this.context.ids.check(set);
    // Part 1 §3.2.6: the attributes of the xsi namespace are always allowed, and cannot be declared.
    const uses = [...set.uses].filter(([, use]) => use.name.namespace !== XSI_NAMESPACE);
    for (const use of set.uses.values()) if (use.name.namespace === XSI_NAMESPACE) this.warnOfXsi(use);
    return {
      attributeUses: new Map(uses.map(([key, use]) => [key, this.use(use)])),
      attributeGroups: set.groups.map(this.group),
    };
  }

  /** Warns of an xsi attribute that XSD will treat otherwise than the grammar does. */
  private warnOfXsi({ name, patterns: [{ at }] }: PlainAttribute): void {
    if (/^(nil|schemaLocation|noNamespaceSchemaLocation)$/.test(name.local)) return;
    const why = name.local === "type" ? "it must name a type derived from the element's" : "it is refused";
    this.context.warnings.narrowed(at, `XSD cannot declare xsi:${name.local}, so ${why}`);
  }

  private readonly use: (use: PlainAttribute) => AttributeUse = memoized((use) => {
    const { placement, simpleTypes, ids } = this.context;
    const { name, required, patterns } = use;
    const idType = ids.typeOf(use);
    const type = idType
      ? simpleTypes.identifying(resolved(patterns[0].content) as DataPattern)
      : simpleTypes.of(valuePattern(use));
    const lexical = attributeDefault(use);
    const usable = lexical !== undefined && idType !== "ID" && type.primitive !== "QName" && isValid(type, lexical);
    const annotated = placement.annotate(patterns[0]);
    const declaration = this.declaration(name, type, annotated);
    const valueConstraint = usable ? ({ variety: "default", lexical } as const) : undefined;
    return { declaration, required, valueConstraint, ...annotated };
  });

  private declaration(name: PlainAttribute["name"], type: SimpleType, annotated: object): AttributeDeclaration {
    const kind = "attribute";
    const local: AttributeDeclaration = { kind, name, scope: "local", type, ...annotated };
    if (name.namespace === "") return local;
    const global = remember(this.globals, nameKey(name), () => ({ kind, name, scope: "global", type }) as const);
    return global.type === type ? global : local;
  }

  private wildcard(set: AttributeSet): Wildcard | undefined {
    const wanted = wildcardOf(set);
    if (!wanted) return undefined;
    const { warnings, anyAttributeProcessContents: processContents = "skip" } = this.context;
    const loosened = (at: SourceRange, what: string): void =>
      warnings.loosened(at, `an XSD attribute wildcard cannot ${what}`);
    const isExact = isExpressibleIn10(wanted);
    for (const { excluded, content, at } of set.wildcards) {
      if (!isExact) loosened(at, "leave out just these namespaces, so it accepts more of them");
      if (excluded.some((excludedName) => !set.uses.has(nameKey(excludedName))))
        loosened(at, "leave out single names, so it accepts them too");
      if (!traitsOf(content).text) loosened(at, "have a type, so it accepts any value");
    }
    const namespaces = wanted.namespaces.includes("") ? ["", ...wanted.namespaces.filter(Boolean).slice(0, 1)] : [];
    const constraint = isExact ? wanted : ({ variety: "not", namespaces } as const);
    const key = JSON.stringify(constraint);
    return remember(this.wildcards, key, () => ({ kind: "wildcard", constraint, processContents }));
  }
}
