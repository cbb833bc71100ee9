// Follows a plan's path through the old schema, to find every place where it could select something in a document.
// The path `item/@sku` may lead to the attribute of /order/item and to that of /catalog/item. A path that leads
// nowhere is a mistake, which is reported with the nearest name.
import { type MemberKind, type MemberTable, memberTableOf, rootTableOf, type TypeMember } from "../../pairing/index.js";
import type { Schema, TypeDefinition } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { lazy, remember } from "../../support/memo.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import { nearest } from "../../support/suggest.js";
import { label, type NewName } from "../document/index.js";
import { allowsText, localNames, membersNamed, possibleTypes, valueProblem } from "./members.js";
import { nameHint, planError } from "./mistakes.js";
import { ANY, FOREIGN, type PathSegment, type PathTest, type PlanPath } from "./path.js";

/** An element on the way to what a path selects, linked to its parent. */
export interface PathElement {
  readonly parent: PathElement | undefined;
  readonly name: QName;
  /** Undefined for an undeclared element, which a wildcard lets in. */
  readonly member: TypeMember | undefined;
  /** The declared type, or one that `xsi:type` may name. Undefined for an undeclared element. */
  readonly type: TypeDefinition | undefined;
  /** The attributes that the path asks for, with the value where a condition gives one. */
  readonly attributes: readonly { readonly name: QName; readonly value?: string }[];
  /** The children that the path asks for in a condition, with the value if that gives one. */
  readonly children?: readonly { readonly element: PathElement; readonly value?: string }[];
  /** Whether the path asks for `xsi:type`. */
  readonly statesType?: boolean;
}

/** One place where a path can select. */
export interface PathTarget {
  /** The selected element, or the element that has the selected attribute or text. */
  readonly element: PathElement;
  /** The selected attribute or element. Undefined where a wildcard lets it in. */
  readonly member: TypeMember | undefined;
}

/** The parents that the next segment of a path is looked up in. `undefined` stands for the document itself. */
export type Parents = readonly (PathElement | undefined)[];

/** Only this many of the elements that one segment matches are followed further. */
const MOST_ELEMENTS_FOLLOWED = 500;
/** A namespace that no schema names, for an item that only a wildcard lets in. */
const ELSEWHERE = "urn:example:elsewhere";

export class PathResolver {
  private readonly namesIn = { element: new Map<Parents, string[]>(), attribute: new Map<Parents, string[]>() };

  constructor(private readonly schema: Schema) {}

  /** Throws UsageError where the path can select nothing. */
  targetsOf(path: PlanPath): PathTarget[] {
    const segments = path.segments.filter(({ kind }) => kind === "element");
    let parents: Parents = path.absolute ? [undefined] : this.anywhere();
    for (const [i, segment] of segments.entries()) {
      const where = i > 0 ? ` in <${segments[i - 1].local}>` : path.absolute ? " as a root" : "";
      let found = this.childrenOf(parents, segment, path, where);
      for (const test of segment.tests)
        found = test.kind === "element" ? this.withChild(path, test, found) : this.passing(path, segment, test, found);
      parents = found.slice(0, MOST_ELEMENTS_FOLLOWED);
    }
    const elements = parents.filter((element) => element !== undefined);
    const owner = `<${segments.at(-1)?.local ?? ANY}>`;
    const last = path.segments[segments.length];
    if (last?.kind === "attribute") return this.attributesOf(elements, last, path, ` on ${owner}`);
    const selected = last ? elements.filter(({ type }) => allowsText(type)) : elements;
    if (selected.length === 0) throw planError(path.at, `in the old schema, ${owner} has no text`);
    return selected.map((element) => ({ element, member: element.member }));
  }

  /** Every kind of parent: the document, and one element of each complex type. */
  readonly anywhere = lazy((): Parents => [...this.oneElementOfEachType(), undefined]);

  /** The children of a name. If there are none, throws a UsageError at `origin`, which says `where` they were sought. */
  childrenOf(parents: Parents, name: NewName, origin: Pick<PlanPath, "at">, where: string): PathElement[] {
    let found = parents.flatMap((parent) => this.declaredChildren(parent, name));
    if (found.length === 0) found = parents.flatMap((parent) => this.undeclaredChild(parent, name, parents));
    if (found.length === 0) throw this.unknownName(origin, "element", name, parents, where);
    return found;
  }

  /** As `childrenOf`, for attributes. */
  attributesOf(
    elements: readonly PathElement[],
    name: NewName,
    origin: Pick<PlanPath, "at">,
    where: string,
  ): PathTarget[] {
    const targets = elements.flatMap((element) => this.withAttribute(element, name, undefined, elements));
    if (targets.length === 0) throw this.unknownName(origin, "attribute", name, elements, where);
    return targets;
  }

  /** The elements that can meet a condition such as `[kind='book']`, each with that child added. */
  withChild(path: PlanPath, { name, value }: Omit<PathTest, "kind">, elements: readonly PathElement[]): PathElement[] {
    const children = this.childrenOf(elements, name, path, ` in <${elements[0].name.local}>`);
    const problemOf = ({ member, type }: PathElement) => {
      if (value === undefined) return undefined;
      return allowsText(type)
        ? valueProblem(member?.slot?.type, value)
        : { message: "it has no text", hint: undefined };
    };
    const passed = children.filter((child) => !problemOf(child));
    const problem = passed.length === 0 && problemOf(children[0]);
    if (problem)
      throw planError(
        path.at,
        `the old schema refuses this value of <${name.local}>: ${problem.message}`,
        problem.hint,
      );
    return passed.map((element) => {
      const parent = element.parent as PathElement;
      return { ...parent, children: [...(parent.children ?? []), { element, value }] };
    });
  }

  /** The elements that can meet a condition such as `[@kind='book']`, each with that attribute added. */
  private passing(
    path: PlanPath,
    { local }: PathSegment,
    { name, value }: PathTest,
    elements: readonly PathElement[],
  ): PathElement[] {
    const found = elements.flatMap((element) => this.withAttribute(element, name, value, elements));
    const problemOf = (target?: PathTarget) =>
      value === undefined ? undefined : valueProblem(target?.member?.slot?.type, value);
    const passed = found.filter((target) => !problemOf(target));
    if (passed.length > 0) return passed.map(({ element }) => element);
    const problem = problemOf(found[0]);
    if (problem) {
      throw planError(path.at, `the old schema refuses this value of @${name.local}: ${problem.message}`, problem.hint);
    }
    if (name.namespace !== XSI_NAMESPACE) throw this.unknownName(path, "attribute", name, elements, ` on <${local}>`);
    throw planError(path.at, `in the old schema, <${local}> cannot have the type ${quote(value ?? "")}`);
  }

  /**
   * Where a relative path may start: one element of each complex type, at the least depth. The search begins at the
   * global elements that are no other's child, since those are the likely roots.
   */
  private readonly oneElementOfEachType = lazy((): PathElement[] => {
    const reached = new Map<TypeDefinition | undefined, PathElement>();
    const roots = rootTableOf(this.schema).members;
    const types = [...this.schema.types.values(), ...roots.map(({ type }) => type)];
    const children = new Set(types.flatMap((type) => memberTableOf(type).members.map((each) => each.declaration)));
    for (const starts of [roots.filter(({ declaration }) => !children.has(declaration)), roots]) {
      const queue = starts.flatMap((member) => this.elementsFor(member, undefined));
      for (const element of queue) {
        if (reached.has(element.type) || element.type?.kind !== "complex") continue;
        reached.set(element.type, element);
        for (const member of memberTableOf(element.type).members) {
          if (member.kind === "element") queue.push(...this.elementsFor(member, element));
        }
      }
    }
    return [...reached.values()];
  });

  /** One element for each type that a member can have. */
  private elementsFor(member: TypeMember, parent: PathElement | undefined): PathElement[] {
    return possibleTypes(this.schema, member).map((type) => ({ parent, name: member, member, type, attributes: [] }));
  }

  private tableOf(parent: PathElement | undefined): MemberTable | undefined {
    return parent ? parent.type && memberTableOf(parent.type) : rootTableOf(this.schema);
  }

  /** The parent's own children of that name, or else the global elements of that name which its wildcards allow. */
  private declaredChildren(parent: PathElement | undefined, segment: NewName): PathElement[] {
    const table = this.tableOf(parent);
    let members = table ? membersNamed(table, "element", segment) : [];
    if (table && members.length === 0 && segment.local !== ANY) {
      const globals = membersNamed(rootTableOf(this.schema), "element", segment);
      members = globals.filter((global) => table.wildcardFor("element", global));
    }
    return members.flatMap((member) => this.elementsFor(member, parent));
  }

  private undeclaredChild(parent: PathElement | undefined, segment: NewName, parents: Parents): PathElement[] {
    const name = parent && this.undeclaredName(parent, "element", segment, parents);
    return name ? [{ parent, name, member: undefined, type: undefined, attributes: [] }] : [];
  }

  /**
   * A name under which a wildcard of `parent` lets the item in. A wildcard would excuse any typing error, so a name
   * without a prefix is refused if it is near one that is declared.
   */
  private undeclaredName(parent: PathElement, kind: MemberKind, wanted: NewName, parents: Parents): QName | undefined {
    const { local, namespace } = wanted;
    const table = this.tableOf(parent);
    const isAnyName = local === ANY || local === FOREIGN;
    const named = table?.wildcards.flatMap(({ wildcard }) => wildcard.constraint.namespaces) ?? [];
    const choices = isAnyName ? [ELSEWHERE, "", ...named] : [namespace ?? ""];
    const allowed = choices.find((each) => !table || table.wildcardFor(kind, each));
    if (allowed === undefined) return undefined;
    if (!isAnyName && namespace === undefined && nearest(local, this.declaredNames(parents, kind))) return undefined;
    return { namespace: allowed, local: isAnyName ? "any" : local };
  }

  /** The element with the wanted attribute added, once for each attribute that the name can mean. */
  private withAttribute(element: PathElement, wanted: NewName, value: string | undefined, all: Parents): PathTarget[] {
    const targetFor = (name: QName, member?: TypeMember): PathTarget => ({
      element: { ...element, attributes: [...element.attributes, { name, value }] },
      member,
    });
    const { type } = element;
    if (wanted.namespace === XSI_NAMESPACE) {
      if (wanted.local !== "type") return [targetFor({ namespace: XSI_NAMESPACE, local: wanted.local })];
      const fits = value === undefined || type?.kind !== "complex" || type.name?.local === value.replace(/.*:/, "");
      return fits ? [{ element: { ...element, statesType: true }, member: undefined }] : [];
    }
    const members = type ? membersNamed(memberTableOf(type), "attribute", wanted) : [];
    if (members.length > 0) return members.map((member) => targetFor(member, member));
    const name = this.undeclaredName(element, "attribute", wanted, all);
    return name ? [targetFor(name)] : [];
  }

  private declaredNames(parents: Parents, kind: MemberKind): string[] {
    const tables = () => parents.flatMap((parent) => this.tableOf(parent) ?? []);
    return remember(this.namesIn[kind], parents, () => localNames(tables(), kind));
  }

  private unknownName(
    path: Pick<PlanPath, "at">,
    kind: MemberKind,
    { local }: NewName,
    parents: Parents,
    where: string,
  ): Error {
    const hint =
      nameHint(kind, local, this.declaredNames(parents, kind)) ?? "a path names things as the old schema does";
    return planError(path.at, `the old schema has no ${label({ kind, local })}${where}`, hint);
  }
}
