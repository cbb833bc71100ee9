// Finds where a schema that is legal in both versions of XSD gives some document another verdict in each.
// The commands that move a schema from one version to the other warn of these places.
import { allowsName } from "../content/index.js";
import {
  ANY_TYPE,
  type AttributeDeclaration,
  type ComplexType,
  contentOf,
  type ElementDeclaration,
  isDerivedFrom,
  lineageOf,
  mayHold,
  type Schema,
  simpleContentOf,
  type Wildcard,
} from "../schema/index.js";
import { type SourceRange, startOf } from "../support/diagnostic.js";
import { nameKey } from "../support/qname.js";
import { findContentDefinitions } from "./relaxation/content-definitions.js";

export interface VersionDifference {
  readonly at: SourceRange;
  readonly rule: "wildcard-type" | "id";
  /** The version that refuses the documents in question. */
  readonly stricter: "1.0" | "1.1";
  readonly message: string;
}

type Declaration = ElementDeclaration | AttributeDeclaration;
type Finding = Omit<VersionDifference, "at"> & { readonly at: SourceRange | undefined };

/** A rule for IDs is reported at its first place only, since a schema that has one such place tends to have many. */
export function findVersionDifferences(schema: Schema): VersionDifference[] {
  const { definitions, elements } = findContentDefinitions(schema);
  const types = definitions.flatMap(({ type }) => type ?? []);
  const findings = [
    ...types.flatMap((type) => wildcardTypeChecks(schema, type)),
    ...idElements(elements),
    ...secondIdAttribute(schema, types),
  ];
  const origin = startOf(schema.documents[0].xml.file);
  return findings.map((finding) => ({ ...finding, at: finding.at ?? origin }));
}

/**
 * XSD 1.1 Part 1 §3.4.4.2, cvc-complex-type.5: in `(<a type="xs:int">, xs:any)`, a second <a> must be an xs:int too.
 * The declarations of the base types count, even where a restriction has left them out.
 */
function wildcardTypeChecks(schema: Schema, type: ComplexType): Finding[] {
  const { declared, wildcards, openContent } = contentOf(type);
  const findings: Finding[] = [];
  function check(wildcard: Wildcard, locals: readonly Declaration[], globals: ReadonlyMap<string, Declaration>): void {
    if (wildcard.processContents === "skip") return;
    const local = locals.find(({ kind, name, type: localType }) => {
      if (!allowsName(wildcard.constraint, name)) return false;
      if (wildcard.constraint.notSiblings && declared.has(nameKey(name))) return false;
      const global = globals.get(nameKey(name));
      if (global) return !isDerivedFrom(global.type, localType);
      return kind === "element" && wildcard.processContents === "lax" && localType !== ANY_TYPE;
    });
    if (!local) return;
    const subject = local.kind === "element" ? `<${local.name.local}>` : `@${local.name.local}`;
    const message = `only XSD 1.1 checks ${subject} against its local declaration where it matches this wildcard`;
    findings.push({ at: wildcard.source, rule: "wildcard-type", stricter: "1.1", message });
  }

  const elementWildcards = [...wildcards.map(({ term }) => term), ...(openContent ? [openContent.wildcard] : [])];
  for (const wildcard of elementWildcards) {
    const children = lineageOf(type).flatMap((each) => [...contentOf(each).declared.values()]);
    check(
      wildcard,
      children.map(([{ declaration }]) => declaration),
      schema.elements,
    );
  }
  if (type.attributeWildcard) {
    const uses = lineageOf(type).flatMap(({ attributeUses }) => [...attributeUses]);
    const prohibited = uses.filter(([key]) => !type.attributeUses.has(key));
    check(
      type.attributeWildcard,
      prohibited.map(([, use]) => use.declaration),
      schema.attributes,
    );
  }
  return findings;
}

/** XSD 1.1 Part 1 §3.17.5.2: an element that holds an ID gives it to its parent. */
function idElements(elements: readonly ElementDeclaration[]): Finding[] {
  const holders = elements.filter(({ type }) => mayHold(simpleContentOf(type), "ID"));
  const root = holders.find(({ scope, abstract }) => scope === "global" && !abstract);
  const findings: Finding[] = [];
  if (holders.length > 0) {
    const { name, source: at } = holders[0];
    const message = `only XSD 1.1 lets an element such as <${name.local}> repeat an ID that its parent or a sibling has`;
    findings.push({ at, rule: "id", stricter: "1.0", message });
  }
  if (root) {
    const message = `only XSD 1.0 lets an element that holds an ID, such as <${root.name.local}>, be the root`;
    findings.push({ at: root.source, rule: "id", stricter: "1.1", message });
  }
  return findings;
}

/** XSD 1.0 Part 1 §3.4.4, cvc-complex-type.5: a wildcard may not let in an ID attribute beside another. */
function secondIdAttribute(schema: Schema, types: readonly ComplexType[]): Finding[] {
  const isId = ({ type }: AttributeDeclaration): boolean => type.builtin === "ID";
  const globalIds = [...schema.attributes.values()].filter(isId);
  for (const { attributeWildcard: wildcard, attributeUses } of types) {
    if (!wildcard || wildcard.processContents === "skip") continue;
    const wild = globalIds.filter(
      ({ name }) => allowsName(wildcard.constraint, name) && !attributeUses.has(nameKey(name)),
    );
    const hasOwn = [...attributeUses.values()].some(({ declaration }) => isId(declaration));
    if (wild.length < (hasOwn ? 1 : 2)) continue;
    const message = `only XSD 1.1 lets a wildcard such as this add @${wild[0].name.local} to an element that has another ID`;
    return [{ at: wildcard.source, rule: "id", stricter: "1.0", message }];
  }
  return [];
}
