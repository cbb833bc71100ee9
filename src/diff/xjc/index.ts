// `--for xjc`: compares the Java classes that xjc generates from the two schemas. A change is breaking where a class
// or a public member (members.ts) goes or changes its type, and additive where there are only new ones.
import {
  bindForXjc,
  chainOf,
  type JavaClass,
  type JavaField,
  type JavaModel,
  type TypedView,
} from "../../model/index.js";
import { type Both, both } from "../../pairing/index.js";
import { type BinderModelOptions, relaxedJavaModel } from "../../relax/index.js";
import type { Schema } from "../../schema/index.js";
import { lazy, memoized } from "../../support/memo.js";
import type { ModelChange } from "../model-changes.js";
import type { MovedSchema } from "../move-schema.js";
import type { NamespacePair } from "../report.js";
import { elementFactoriesOf, isConstant, membersOf, type PublicMember } from "./members.js";

interface JavaSide {
  readonly model: JavaModel;
  readonly views?: ReadonlyMap<JavaClass, readonly TypedView[]>;
}

const JAVA_NAME = /[\p{L}\p{N}_$.]+/gu;

type Site = Pick<PublicMember, "about" | "source" | "field">;

/** @param schemas the two schemas as they were loaded, since a package is named after its namespace */
export function compareJavaModels(
  schemas: Both<Schema>,
  moved: MovedSchema,
  namespaces: readonly NamespacePair[],
  options: Omit<BinderModelOptions, "for">,
): ModelChange[] {
  const { relax, jakarta = false } = options;
  const sides = both(
    (side): JavaSide =>
      relax ? relaxedJavaModel(schemas[side], options) : { model: bindForXjc(schemas[side], { jakarta }) },
  );
  const comparison = new JavaComparison(sides, moved);
  for (const pair of namespaces) comparison.comparePackages(pair);
  comparison.compareClasses();
  comparison.compareFactories();
  return comparison.changes;
}

class JavaComparison {
  readonly changes: ModelChange[] = [];
  /** The new package for each old one that a new namespace renamed. That is reported once, and not for each class. */
  private readonly packages = new Map<string, string>();
  /** The full name that each old class has in its new package. */
  private readonly newNames = new Map<string, string>();
  private readonly localNames = lazy(
    () => new Map(this.sides.flatMap(({ model }) => model.classes.map((each) => [each.name, localName(each)]))),
  );
  private readonly ownMembers = memoized((each: JavaClass) =>
    membersOf(each, this.sides[0].views?.get(each) ?? this.sides[1].views?.get(each)),
  );

  constructor(
    private readonly sides: Both<JavaSide>,
    private readonly moved: MovedSchema,
  ) {}

  comparePackages(pair: NamespacePair): void {
    const [was, is] = [pair.old, pair.new].map((namespace, side) =>
      this.sides[side].model.customisations.packageOf(namespace),
    );
    if (was === is) return;
    this.packages.set(was, is);
    const message = `package ${was} became ${is}`;
    const nowhere = [undefined, undefined] as const;
    this.changes.push({
      effect: "breaking",
      kind: "presence",
      message,
      about: [pair.old],
      owner: nowhere,
      label: "",
      sources: nowhere,
    });
  }

  compareClasses(): void {
    const [olds, news] = this.sides.map(({ model }) => model.classes.filter(({ kind }) => kind !== "external"));
    for (const { name, package: own } of olds)
      this.newNames.set(name, (this.packages.get(own) ?? own) + name.slice(own.length));
    const unpaired = new Map(news.map((each) => [each.name, each]));
    const byName = new Map(unpaired);
    for (const old of olds) {
      const next = byName.get(this.renamed(old.name));
      unpaired.delete(this.renamed(old.name));
      if (next?.kind === old.kind) this.compareClass([old, next]);
      else
        this.note(
          "breaking",
          "presence",
          `${labelOf(old)} was removed`,
          [old, undefined],
          [siteOf(old), next && siteOf(next)],
        );
    }
    for (const next of unpaired.values())
      this.note("additive", "presence", `${labelOf(next)} was added`, [undefined, next], [undefined, siteOf(next)]);
  }

  compareFactories(): void {
    const members = both((side) =>
      elementFactoriesOf(this.sides[side].model).map((each) => {
        const home = (side === 0 && this.packages.get(each.package)) || each.package;
        return { ...each, name: `${home}.ObjectFactory.${each.name}` };
      }),
    );
    this.compareMembers([undefined, undefined], members, members);
  }

  private compareClass(classes: Both<JavaClass>): void {
    const [old, next] = classes;
    const sites = both((side) => siteOf(classes[side]));
    const chains = both((side) => chainOf(classes[side], "base"));
    const [was, is] = classes.map(({ base }) => base && this.renamed(base.name));
    if (old.base && !chains[1].some(({ name }) => name === was))
      this.note("breaking", "type", `${labelOf(next)} no longer extends ${localName(old.base)}`, classes, sites);
    else if (next.base && was !== is)
      this.note("additive", "type", `${labelOf(next)} now extends ${localName(next.base)}`, classes, sites);
    // An abstract class has no method in the ObjectFactory.
    if (isAbstract(old) !== isAbstract(next)) {
      const [effect, words] = isAbstract(next) ? (["breaking", "now"] as const) : (["additive", "no longer"] as const);
      this.note(effect, "abstract", `${labelOf(next)} is ${words} abstract`, classes, sites);
    }
    const own = both((side) => this.ownMembers(classes[side]));
    const all = both((side) => chains[side].toReversed().flatMap(this.ownMembers));
    this.compareMembers(classes, own, all);
  }

  /** A member that moves into a base class is still there, so each of `own` is looked up among `all` of the other side. */
  private compareMembers(
    classes: Both<JavaClass | undefined>,
    own: Both<readonly PublicMember[]>,
    all: Both<readonly PublicMember[]>,
  ): void {
    const prefix = classes[1] ? `${localName(classes[1])}.` : "";
    const tables = both((side) => new Map(all[side].map((each) => [each.name, each])));
    const added = new Set(own[1].filter(({ name }) => !tables[0].has(name)));
    // A setter goes or changes with its getter, which is the one to report.
    const reported = new Set<JavaField | undefined>();
    for (const old of own[0]) {
      const next = tables[1].get(old.name);
      if ((next && next.type === this.renamed(old.type)) || (old.field && reported.has(old.field))) continue;
      reported.add(old.field);
      const successor = next ?? [...added].find((each) => shareAnXmlName(old.field, each.field));
      reported.add(successor?.field);
      let words = "was removed";
      if (next) words = `now has the type ${this.withoutPackages(next.type)}, not ${this.withoutPackages(old.type)}`;
      else if (successor) words = `became ${successor.name}`;
      const isTypeChange = isConstant(old) || (next && old.field?.members.length === next.field?.members.length);
      this.note("breaking", isTypeChange ? "type" : "presence", `${prefix}${old.name} ${words}`, classes, [
        old,
        successor,
      ]);
    }
    for (const next of added) {
      if (next.field && reported.has(next.field)) continue;
      reported.add(next.field);
      const kind = isConstant(next) ? "type" : "presence";
      this.note("additive", kind, `${prefix}${next.name} was added`, classes, [undefined, next]);
    }
  }

  /** A text with the names that the old classes have in their new packages. */
  private renamed(text: string): string {
    return text.replace(JAVA_NAME, (name) => this.newNames.get(name) ?? name);
  }

  /** A type as a message gives it, without the packages of generated classes. */
  private withoutPackages(type: string): string {
    return type.replace(JAVA_NAME, (name) => this.localNames().get(name) ?? name);
  }

  private note(
    effect: ModelChange["effect"],
    kind: ModelChange["kind"],
    message: string,
    classes: Both<JavaClass | undefined>,
    sites: Both<Site | undefined>,
  ): void {
    const { copyOf } = this.moved;
    this.changes.push({
      effect,
      kind,
      message,
      about: [...(sites[0]?.about ?? []).map(copyOf), ...(sites[1]?.about ?? [])],
      owner: [classes[0] && copyOf(classes[0].definition), classes[1]?.definition],
      label: pathStepOf((sites[0] ?? sites[1])?.field),
      sources: both((side) => sites[side]?.source ?? classes[side]?.definition.source),
    });
  }
}

function siteOf({ definition, element }: JavaClass): Site {
  return { about: element ? [definition, element] : [definition], source: definition.source };
}

/** What a field adds to the path of its type, such as `/@id`. Empty unless it holds one attribute or element. */
function pathStepOf(field: JavaField | undefined): string {
  if (field?.use) return `/@${field.use.declaration.name.local}`;
  return field?.members.length === 1 ? `/${field.members[0].declaration.name.local}` : "";
}

function isAbstract({ kind, definition, element }: JavaClass): boolean {
  return kind === "class" && definition.kind === "complex" && (definition.abstract || element?.abstract === true);
}

/** Whether two fields hold an element or attribute of the same name. */
function shareAnXmlName(a: JavaField | undefined, b: JavaField | undefined): boolean {
  const [ours, theirs] = [a, b].map((field) =>
    (field?.use ? [field.use] : (field?.members ?? [])).map(({ declaration }) => declaration.name.local),
  );
  return ours.some((name) => theirs.includes(name));
}

/** A class's name without its package, such as `Order.Item`. */
function localName(each: JavaClass): string {
  return each.name.slice(each.package.length + 1);
}

function labelOf(each: JavaClass): string {
  return `${each.kind === "enum" ? "enum" : "class"} ${localName(each)}`;
}
