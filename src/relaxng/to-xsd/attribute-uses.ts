import { isExpressibleIn10 } from "../../content/namespaces.js";
import { isValid, type SimpleType } from "../../datatypes/index.js";
import type {
  AttributeDeclaration,
  AttributeGroupDefinition,
  AttributeUse,
  ComplexType,
  Wildcard,
} from "../../schema/components.js";
import type { Location } from "../../support/diagnostic.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import {
  type AttributeSet,
  attributeAnalysis,
  defaultOf,
  type Use,
  valuePattern,
  wildcardOf,
} from "../approximate/attributes.js";
import type { IdPolicy } from "../approximate/ids.js";
import type { Warnings } from "../problems.js";
import { type Data, type Definition, type Flat, memoized, resolved } from "../simplified/model.js";
import { traitsOf } from "../simplified/traits.js";
import type { Placement } from "./placement.js";
import type { SimpleTypes } from "./simple-types.js";

export type Attributes = Pick<ComplexType, "attributeUses" | "attributeGroups" | "attributeWildcard">;

interface Context {
  readonly warnings: Warnings;
  readonly placement: Placement;
  readonly simpleTypes: SimpleTypes;
  readonly ids: IdPolicy;
  readonly processContents: Wildcard["processContents"];
}

export class AttributeUses {
  readonly analyse: (pattern: Flat) => AttributeSet;
  /** A qualified name is declared globally with the first type that it has, and locally with any other. */
  private readonly globals = new Map<string, AttributeDeclaration>();
  private readonly wildcards = new Map<string, Wildcard>();

  constructor(private readonly context: Context) {
    this.analyse = attributeAnalysis({ warnings: context.warnings, language: "XSD" });
  }

  of(pattern: Flat): Attributes {
    const set = this.analyse(pattern);
    return { ...this.declared(set), attributeWildcard: this.wildcard(set) };
  }

  /** A wildcard is left to the types that use the group, since XSD would intersect two of them. */
  readonly group: (definition: Definition) => AttributeGroupDefinition = memoized((definition) =>
    this.context.placement.define(definition, (header) => ({
      ...header,
      ...this.declared(this.analyse(definition.pattern)),
    })),
  );

  private declared(set: AttributeSet): Attributes {
    this.context.ids.check(set);
    // Part 1 §3.2.6: the attributes of the xsi namespace are always allowed, and cannot be declared.
    const uses = [...set.uses].filter(([, use]) => use.name.namespace !== XSI_NAMESPACE || this.undeclarable(use));
    return {
      attributeUses: new Map(uses.map(([key, use]) => [key, this.use(use)])),
      attributeGroups: set.groups.map(this.group),
    };
  }

  private undeclarable({ name, patterns: [{ at }] }: Use): false {
    if (!/^(nil|schemaLocation|noNamespaceSchemaLocation)$/.test(name.local)) {
      const why = name.local === "type" ? "it must name a type derived from the element's" : "it is refused";
      this.context.warnings.narrowed(at, `XSD cannot declare xsi:${name.local}, so ${why}`);
    }
    return false;
  }

  private readonly use: (use: Use) => AttributeUse = memoized((use) => {
    const { placement, simpleTypes, ids } = this.context;
    const { name, required, patterns } = use;
    const idType = ids.typeOf(use);
    const type = idType
      ? simpleTypes.identifying(resolved(patterns[0].content) as Data)
      : simpleTypes.of(valuePattern(use));
    const lexical = defaultOf(use);
    const usable = lexical !== undefined && idType !== "ID" && type.primitive !== "QName" && isValid(type, lexical);
    const annotated = placement.annotate(patterns[0]);
    const declaration = this.declaration(name, type, annotated);
    return {
      declaration,
      required,
      valueConstraint: usable ? { variety: "default", lexical } : undefined,
      ...annotated,
    };
  });

  private declaration(name: Use["name"], type: SimpleType, annotated: object): AttributeDeclaration {
    const local: AttributeDeclaration = { kind: "attribute", name, scope: "local", type, ...annotated };
    if (name.namespace === "") return local;
    const global = this.globals.get(nameKey(name)) ?? { kind: "attribute", name, scope: "global", type };
    this.globals.set(nameKey(name), global);
    return global.type === type ? global : local;
  }

  private wildcard(set: AttributeSet): Wildcard | undefined {
    const wanted = wildcardOf(set);
    if (!wanted) return undefined;
    const { warnings, processContents } = this.context;
    const loosened = (at: Location, what: string): void =>
      warnings.loosened(at, `an XSD attribute wildcard cannot ${what}`);
    const isExact = isExpressibleIn10(wanted);
    for (const { holes, content, at } of set.wildcards) {
      if (!isExact) loosened(at, "leave out just these namespaces, so it accepts more of them");
      if (holes.some((hole) => !set.uses.has(nameKey(hole))))
        loosened(at, "leave out single names, so it accepts them too");
      if (!traitsOf(content).text) loosened(at, "have a type, so it accepts any value");
    }
    const namespaces = wanted.namespaces.includes("") ? ["", ...wanted.namespaces.filter(Boolean).slice(0, 1)] : [];
    const constraint = isExact ? wanted : ({ variety: "not", namespaces } as const);
    const key = JSON.stringify(constraint);
    if (!this.wildcards.has(key)) this.wildcards.set(key, { kind: "wildcard", constraint, processContents });
    return this.wildcards.get(key);
  }
}
