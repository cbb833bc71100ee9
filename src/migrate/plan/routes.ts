// The places in the old schema that a path can select, each as the least document that has it.
import { holdsQNames, parseValue, type ValueProblem } from "../../datatypes/index.js";
import { remember } from "../../diff/memo.js";
import { type MemberKind, type MemberTable, memberTableOf, rootTableOf, type TypeMember } from "../../pairing/index.js";
import { intendedXsiTypesFor, type Schema, type TypeDefinition } from "../../schema/index.js";
import { listOf, quote } from "../../support/diagnostic.js";
import { type QName, XML_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { nearest } from "../../support/suggest.js";
import { escapeAttribute, escapeText } from "../../xml/escape.js";
import { parseDocument } from "../../xml/tree-builder.js";
import { buildDraft } from "../draft/build.js";
import { type Draft, label } from "../draft/draft.js";
import type { NewName } from "../draft/structure.js";
import { planError } from "./mistakes.js";
import { ANY, FOREIGN, type PathSegment, type PlanPath } from "./path.js";

/** An element on the way, linked to its parent. Without a member, a wildcard lets it in. */
export interface Hop {
  readonly parent: Hop | undefined;
  readonly name: QName;
  readonly member: TypeMember | undefined;
  /** The member's, or one that `xsi:type` names. */
  readonly type: TypeDefinition | undefined;
  readonly attributes: readonly { readonly name: QName; readonly value?: string }[];
}

export interface Route {
  readonly last: Hop;
  /** The attribute or the element that the path selects. */
  readonly member: TypeMember | undefined;
}

const MOST_ROUTES = 500;
const ELSEWHERE = "urn:example:elsewhere";

export class Routes {
  private owners: readonly Hop[] | undefined;

  constructor(private readonly schema: Schema) {}

  /** Throws UsageError where the path can select nothing. */
  of(path: PlanPath): Route[] {
    const elements = path.segments.filter(({ kind }) => kind === "element");
    const leaf = path.segments[elements.length];
    let level: readonly (Hop | undefined)[] = path.absolute ? [undefined] : [...this.everyOwner(), undefined];
    for (const [i, segment] of elements.entries()) {
      const where = i === 0 ? (path.absolute ? " as a root" : "") : ` in <${elements[i - 1].local}>`;
      let hops = level.flatMap((parent) => this.hopsFrom(parent, segment));
      if (hops.length === 0) hops = level.flatMap((parent) => this.foreignHop(parent, segment, level));
      if (hops.length === 0) throw this.unknown(path, "element", segment, level, where);
      for (const { name, value } of segment.tests) {
        const found = hops.flatMap((hop) => this.withAttribute(hop, name, value, hops));
        const tested = found.filter(({ member }) => !refusal(member, value)).map(({ last }) => last);
        const refused = tested.length === 0 ? refusal(found[0]?.member, value) : undefined;
        if (refused)
          throw planError(
            path.at,
            `the old schema refuses this value of @${name.local}: ${refused.message}`,
            refused.hint,
          );
        if (tested.length === 0 && name.namespace === XSI_NAMESPACE)
          throw planError(path.at, `in the old schema, <${segment.local}> cannot have the type ${quote(value)}`);
        if (tested.length === 0) throw this.unknown(path, "attribute", name, hops, ` on <${segment.local}>`);
        hops = tested;
      }
      level = hops.slice(0, MOST_ROUTES);
    }
    const hops = level.filter((hop) => hop !== undefined);
    const owner = `<${elements.at(-1)?.local ?? ANY}>`;
    if (leaf?.kind === "attribute") {
      const routes = hops.flatMap((hop) => this.withAttribute(hop, leaf, undefined, hops));
      if (routes.length === 0) throw this.unknown(path, "attribute", leaf, hops, ` on ${owner}`);
      return routes;
    }
    const routes = hops.filter(
      ({ type }) => !leaf || !type || ["simple", "mixed"].includes(memberTableOf(type).variety),
    );
    if (routes.length === 0) throw planError(path.at, `in the old schema, ${owner} has no text`);
    return routes.map((last) => ({ last, member: last.member }));
  }

  /** One element of each type that a document can reach, from the elements that no other holds if possible. */
  private everyOwner(): readonly Hop[] {
    if (this.owners) return this.owners;
    const reached = new Map<TypeDefinition | undefined, Hop>();
    const roots = rootTableOf(this.schema).members;
    const held = new Set(
      [...this.schema.types.values(), ...roots.map(({ type }) => type)].flatMap((type) =>
        memberTableOf(type).members.map(({ declaration }) => declaration),
      ),
    );
    for (const starts of [roots.filter(({ declaration }) => !held.has(declaration)), roots]) {
      const queue = starts.flatMap((member) => this.hopsTo(undefined, member));
      for (const hop of queue) {
        if (reached.has(hop.type) || hop.type?.kind !== "complex") continue;
        reached.set(hop.type, hop);
        for (const member of memberTableOf(hop.type).members)
          if (member.kind === "element") queue.push(...this.hopsTo(hop, member));
      }
    }
    this.owners = [...reached.values()];
    return this.owners;
  }

  private shapeAt(hop: Hop | undefined): MemberTable | undefined {
    return hop ? hop.type && memberTableOf(hop.type) : rootTableOf(this.schema);
  }

  private hopsTo(parent: Hop | undefined, member: TypeMember): Hop[] {
    return [member.type, ...(member.declaration ? intendedXsiTypesFor(this.schema, member.declaration) : [])].map(
      (type) => ({
        parent,
        name: member,
        member,
        type,
        attributes: [],
      }),
    );
  }

  private hopsFrom(parent: Hop | undefined, segment: PathSegment): Hop[] {
    const shape = this.shapeAt(parent);
    const members = shape ? membersNamed(shape, "element", segment) : [];
    if (members.length > 0 || !shape || segment.local === ANY)
      return members.flatMap((member) => this.hopsTo(parent, member));
    const globals = membersNamed(rootTableOf(this.schema), "element", segment);
    return globals
      .filter(({ namespace }) => shape.wildcardFor("element", namespace))
      .flatMap((member) => this.hopsTo(parent, member));
  }

  private foreignHop(parent: Hop | undefined, segment: PathSegment, level: readonly (Hop | undefined)[]): Hop[] {
    const name = parent && this.foreignName(parent, "element", segment, level);
    return name ? [{ parent, name, member: undefined, type: undefined, attributes: [] }] : [];
  }

  /** A wildcard would excuse any slip, so a bare name passes only if no declared one is like it. */
  private foreignName(
    hop: Hop,
    kind: MemberKind,
    { local, namespace }: NewName,
    level: readonly (Hop | undefined)[],
  ): QName | undefined {
    const shape = this.shapeAt(hop);
    const isGeneral = local === ANY || local === FOREIGN;
    const named = shape?.wildcards.flatMap(({ wildcard }) => wildcard.constraint.namespaces) ?? [];
    const choices = isGeneral ? [ELSEWHERE, "", ...named] : [namespace ?? ""];
    const found = choices.find((each) => !shape || shape.wildcardFor(kind, each));
    if (found === undefined || (!isGeneral && namespace === undefined && nearest(local, this.namesAt(level, kind))))
      return undefined;
    return { namespace: found, local: isGeneral ? "any" : local };
  }

  private withAttribute(hop: Hop, wanted: NewName, value: string | undefined, level: readonly Hop[]): Route[] {
    const route = (name: QName, member?: TypeMember): Route => ({
      last: { ...hop, attributes: [...hop.attributes, { name, value }] },
      member,
    });
    if (wanted.namespace === XSI_NAMESPACE) {
      if (wanted.local !== "type") return [route({ namespace: XSI_NAMESPACE, local: wanted.local })];
      const name = hop.type?.name;
      const fits = value === undefined || hop.type?.kind !== "complex" || name?.local === value.replace(/.*:/, "");
      return fits ? [{ last: { ...hop, attributes: [...hop.attributes, { name: XSI_TYPE }] }, member: undefined }] : [];
    }
    const members = hop.type ? membersNamed(memberTableOf(hop.type), "attribute", wanted) : [];
    if (members.length > 0) return members.map((member) => route(member, member));
    const name = this.foreignName(hop, "attribute", wanted, level);
    return name ? [route(name)] : [];
  }

  private readonly names = new Map<unknown, Map<MemberKind, string[]>>();

  private namesAt(level: readonly (Hop | undefined)[], kind: MemberKind): string[] {
    return remember(
      remember(this.names, level, () => new Map<MemberKind, string[]>()),
      kind,
      () => {
        const members = level.flatMap((hop) => this.shapeAt(hop)?.members ?? []);
        return [...new Set(members.filter((member) => member.kind === kind).map(({ local }) => local))];
      },
    );
  }

  private unknown(
    path: PlanPath,
    kind: MemberKind,
    { local }: NewName,
    level: readonly (Hop | undefined)[],
    where: string,
  ): Error {
    const hint = suggestion(kind, local, this.namesAt(level, kind)) ?? "a path names things as the old schema does";
    return planError(path.at, `the old schema has no ${label({ kind, local })}${where}`, hint);
  }
}

function refusal(member: TypeMember | undefined, value: string): ValueProblem | undefined {
  const parsed = member?.slot && !holdsQNames(member.slot.type) ? parseValue(member.slot.type, value) : undefined;
  return parsed?.ok === false ? parsed : undefined;
}

const XSI_TYPE = { namespace: XSI_NAMESPACE, local: "type" };

export function suggestion(kind: MemberKind, local: string, names: readonly string[]): string | undefined {
  const meant = nearest(local, names);
  if (meant) return `did you mean ${label({ kind, local: meant })}?`;
  return names.length > 0
    ? `it has ${listOf(
        names.map((each) => label({ kind, local: each })),
        "and",
      )}`
    : undefined;
}

export function membersNamed(
  shape: MemberTable,
  kind: MemberKind,
  { local, namespace }: NewName,
): readonly TypeMember[] {
  if (local === ANY) return shape.members.filter((member) => member.kind === kind);
  return shape.named(kind, local).filter((member) => namespace === undefined || member.namespace === namespace);
}

/** A document of the route's elements alone, in which every value that is not given is `value`. */
export function draftOf({ last }: Route, value: string): Draft {
  const hops: Hop[] = [];
  for (let hop: Hop | undefined = last; hop; hop = hop.parent) hops.unshift(hop);
  const tags = hops.map(({ name, member, type, attributes }) => {
    const stated = new Map([["xmlns", name.namespace]]);
    const written = ({ namespace, local }: QName): string => {
      if (namespace === "" || namespace === XML_NAMESPACE) return namespace === "" ? local : `xml:${local}`;
      const prefix =
        [...stated].find(([key, bound]) => key.startsWith("xmlns:") && bound === namespace)?.[0] ??
        `xmlns:p${stated.size}`;
      stated.set(prefix, namespace);
      return `${prefix.slice("xmlns:".length)}:${local}`;
    };
    for (const each of attributes) if (each.name !== XSI_TYPE) stated.set(written(each.name), each.value ?? value);
    const statesType = type !== member?.type || attributes.some((each) => each.name === XSI_TYPE);
    if (type?.name && statesType) stated.set(written(XSI_TYPE), written(type.name));
    return `<${name.local}${[...stated].map(([key, text]) => ` ${key}="${escapeAttribute(text)}"`).join("")}>`;
  });
  const hasText = !last.type || ["simple", "mixed"].includes(memberTableOf(last.type).variety);
  const text =
    tags.join("") +
    (hasText ? escapeText(value) : "") +
    hops
      .map(({ name }) => `</${name.local}>`)
      .reverse()
      .join("");
  const assessments = hops.map(({ member, type }) => {
    const term = member?.declaration;
    return { declaration: term, type, particle: term && { min: 1, max: 1, term } };
  });
  return buildDraft(parseDocument(text), assessments);
}
