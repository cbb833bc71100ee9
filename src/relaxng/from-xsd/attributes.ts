// Turns XSD's attribute uses, attribute groups and attribute wildcards into patterns.
import { allowsName } from "../../content/particle.js";
import { parseValue } from "../../datatypes/index.js";
import type {
  AttributeDeclaration,
  AttributeGroupDefinition,
  AttributeUse,
  ComplexType,
  Schema,
  ValueConstraint,
} from "../../schema/components.js";
import { mayHold, XSI_ATTRIBUTES } from "../../schema/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { nameKey, type QName, XSI_NAMESPACE } from "../../support/qname.js";
import type { IdPolicy } from "../approximate/ids.js";
import { attribute, joinPatterns } from "../grammar/build.js";
import type { GrammarName, Pattern } from "../grammar/model.js";
import { defaultValueNotes, withNotes } from "../grammar/notes.js";
import type { Warnings } from "../problems.js";
import { canStayId, type DatatypePatterns, notesOf } from "./datatypes.js";
import type { DefinitionTable } from "./definitions.js";
import { anyAttributes, xsiName } from "./wildcards.js";

const XSI_NAMES = XSI_ATTRIBUTES.map(xsiName);

interface AttributePatternContext {
  readonly schema: Schema;
  readonly warnings: Warnings;
  readonly definitions: DefinitionTable;
  readonly datatypes: DatatypePatterns;
  /** An ID is lost where it must become a plain name, as in a list of IDs. */
  readonly ids: IdPolicy;
  /** Adds the prefix that documents write an attribute's name with. */
  spell(name: QName): GrammarName & QName;
}

export class AttributePatterns {
  constructor(private readonly context: AttributePatternContext) {}

  /**
   * The attributes of a type or a group, less those `given` already by a base type. A group's wildcard is left to the
   * types that use the group.
   */
  of(owner: ComplexType | AttributeGroupDefinition, given: Iterable<AttributeUse> = []): Pattern {
    const at = this.context.definitions.placeOf(owner);
    const left = new Set(owner.attributeUses.values());
    for (const use of given) left.delete(use);
    // The pattern of each element has the xsi attributes already, and no attribute may be matched twice.
    for (const use of left) {
      const { namespace, local } = use.declaration.name;
      if (namespace !== XSI_NAMESPACE) continue;
      left.delete(use);
      const message = `xsi:${local} is accepted wherever XSD allows it, so this rule for it is left out`;
      this.context.warnings.loosened(this.context.definitions.placeOf(use), message);
    }
    const groups = (owner.attributeGroups ?? []).filter(({ attributeUses }) => {
      const uses = [...attributeUses.values()];
      return uses.length > 0 && uses.every((use) => left.has(use)) && uses.every((use) => left.delete(use));
    });
    const own = [...left].map((use) => this.use(use));
    const references = groups.map((group) => this.group(group));
    return joinPatterns("group", [...references, ...own, ...("kind" in owner ? this.wildcard(owner, at) : [])], at);
  }

  group(group: AttributeGroupDefinition): Pattern {
    const { local } = group.name;
    return this.context.definitions.refer(group, "", [local, `${local}.attributes`], () => this.of(group));
  }

  global(declaration: AttributeDeclaration): Pattern {
    const { local } = declaration.name;
    return this.context.definitions.refer(declaration, "", [local, `${local}.attribute`], () =>
      this.single(declaration, declaration.valueConstraint),
    );
  }

  private use(use: AttributeUse): Pattern {
    const { declaration, valueConstraint, required } = use;
    const isShared = declaration.scope === "global" && valueConstraint === declaration.valueConstraint;
    const notes = notesOf(use.documentation ?? declaration.documentation);
    const pattern = isShared
      ? this.global(declaration)
      : withNotes(this.single(declaration, valueConstraint, required), notes);
    return required ? pattern : { kind: "optional", content: pattern, at: pattern.at };
  }

  private single(
    declaration: AttributeDeclaration,
    constraint: ValueConstraint | undefined,
    required = false,
  ): Pattern {
    const { definitions, datatypes, ids, spell } = this.context;
    const { type } = declaration;
    const at = definitions.placeOf(declaration);
    const fixed =
      constraint?.variety === "fixed" ? parseValue(type, constraint.lexical, constraint.context) : undefined;
    if (mayHold(type, "ID") && !canStayId(type)) ids.lost ??= at;
    const content = fixed?.ok ? datatypes.fixed(fixed.value, type, at) : datatypes.of(type, at, ids.keeps);
    const notes =
      constraint && !required && type.primitive !== "QName" ? defaultValueNotes(constraint.lexical) : undefined;
    return attribute(spell(declaration.name), content, true, at, notes);
  }

  /** The global attributes that the wildcard checks, and then a pattern for any others that it allows. */
  private wildcard({ attributeWildcard, attributeUses }: ComplexType, at: SourceRange): Pattern[] {
    if (!attributeWildcard) return [];
    const { constraint, processContents } = attributeWildcard;
    const globals = processContents === "skip" ? [] : [...this.context.schema.attributes.values()];
    const checked = globals.filter(({ name }) => allowsName(constraint, name) && !attributeUses.has(nameKey(name)));
    // RELAX NG §7.3: no two patterns may match one attribute.
    const declared = [...attributeUses.values()].map(({ declaration }) => declaration);
    const excluded = [...declared, ...checked].map(({ name }) => name);
    const rest = processContents === "strict" ? [] : [anyAttributes(constraint, [...excluded, ...XSI_NAMES], at)];
    const optional = checked.map(
      (declaration): Pattern => ({ kind: "optional", content: this.global(declaration), at }),
    );
    return [...optional, ...rest];
  }
}
