// The cures that change which fields a class has, so that it keeps all that a document says.
import type { Particle } from "../../schema/index.js";
import type { Clash } from "./clashes.js";
import type { CureOptions, XjcCure } from "./cures.js";
import { customisation } from "./customisations.js";
import { describeClash, elementLabel } from "./describe.js";
import { chainOf, hasAttributesWhenNil, type JavaClass, type JavaModel } from "./java-model.js";
import { takeName } from "./name-cures.js";
import { sourcesOf } from "./particles.js";
import { hasMixedViews } from "./views.js";

/**
 * Where two fields would take the same element, makes one ordered list of the smallest group that holds both.
 * So `title, link*, (word, link*)*` with its group around all three becomes one list, `content`.
 */
export function joinFields(model: JavaModel, clashes: readonly Clash[]): XjcCure[] {
  const joined = new Map<JavaClass, { clash: Clash; path: readonly Particle[] }[]>();
  for (const clash of clashes) {
    if (clash.kind !== "element") continue;
    const { field, other } = clash;
    const parting = field.path.findIndex((particle, depth) => particle !== other.path[depth]);
    const path = field.path.slice(0, parting < 0 ? -1 : parting);
    // Of two such groups, one inside the other, only the outer one becomes a list.
    const known = joined.get(field.owner) ?? [];
    if (path.length === 0 || known.some((each) => startsWith(path, each.path))) continue;
    joined.set(field.owner, [...known.filter((each) => !startsWith(each.path, path)), { clash, path }]);
  }
  return [...joined].flatMap(([owner, groups]) =>
    groups.flatMap(({ clash, path }): XjcCure[] => {
      const { source } = path[path.length - 1];
      const inside = owner.fields.filter((field) => startsWith(field.path, path)).flatMap((field) => field.path);
      if (!source || model.customisations.isStated("property", ...inside.flatMap(sourcesOf))) return [];
      const name = listName(owner, path);
      const remedy = `they share the ordered list ${name}`;
      return [{ source, customisation: customisation("property", { name }), problem: describeClash(clash), remedy }];
    }),
  );
}

/** A class writes its fields in a fixed order. One list for the members of an `xs:all` keeps that of the document. */
export function orderAllGroups(
  { classes, customisations }: JavaModel,
  _: readonly Clash[],
  { reasonToKeepOrder }: CureOptions,
): XjcCure[] {
  return classes.flatMap((owner): XjcCure[] => {
    const { definition, fields, simpleName } = owner;
    const members = fields.filter(({ path }) => path.length > 1 && path[0].term.kind === "all");
    const reason = members.length > 1 && definition.kind === "complex" ? reasonToKeepOrder?.(definition) : undefined;
    const group = members.at(0)?.path[0];
    if (
      !reason ||
      !group?.source ||
      customisations.isStated("property", ...members.flatMap(({ path }) => path.flatMap(sourcesOf)))
    )
      return [];
    const name = listName(owner, [group]);
    const asked = customisation("property", { name, generateElementProperty: "true" });
    const problem = `${simpleName} would write its children in a fixed order, but ${reason}`;
    return [{ source: group.source, customisation: asked, problem, remedy: `they share the ordered list ${name}` }];
  });
}

function startsWith(path: readonly Particle[], start: readonly Particle[]): boolean {
  return start.every((particle, depth) => particle === path[depth]);
}

/** `content` for all the children of a type, and otherwise a name after the group's first field. */
function listName(owner: JavaClass, path: readonly Particle[]): string {
  const first = owner.fields.find((field) => startsWith(field.path, path));
  const isWhole = owner.fields.every((field) => field.kind !== "elements" || startsWith(field.path, path));
  const wanted = isWhole ? "content" : `${first?.name}Group`;
  const taken = chainOf(owner, "base").flatMap(({ fields }) => fields.map(({ name }) => name.toLowerCase()));
  return takeName(wanted, new Set(taken));
}

/**
 * xjc gives the children that an extension adds no field, if its base has a catch-all list. It does if the same list
 * is asked for by a customisation.
 */
export function openCatchAllLists({ classes }: JavaModel): XjcCure[] {
  return classes.flatMap(({ droppedParticle, base, simpleName }) => {
    const inherited = droppedParticle ? chainOf(base, "base").flatMap(({ fields }) => fields) : [];
    return inherited.flatMap(({ kind, name, owner, path }): XjcCure[] => {
      const source = path.at(0)?.source;
      if (kind !== "catch-all" || !source) return [];
      const problem = `${simpleName} would have no fields for its children, since ${owner.simpleName} has a catch-all list`;
      const asked = customisation("property", { name, generateElementProperty: "true" });
      return [{ source, customisation: asked, problem, remedy: `${name} is an ordinary list` }];
    });
  });
}

/** In a plain field a nil element is `null`, which has no attributes. */
export function keepNilAttributes({ classes, customisations }: JavaModel): XjcCure[] {
  return classes
    .flatMap(({ fields }) => fields)
    .flatMap(({ isReference, members, source, path, owner, name }): XjcCure[] => {
      const nillable = members.find(({ declaration }) => hasAttributesWhenNil(declaration));
      if (isReference || !nillable || !source) return [];
      const sources = sourcesOf(path[path.length - 1]);
      const isDecided = customisations.propertySetting("generateElementProperty", ...sources) !== undefined;
      if (isDecided || customisations.isStated("property", source)) return [];
      const problem = `in ${owner.simpleName}, a nil ${elementLabel(nillable)} would lose its attributes`;
      const asked = customisation("property", { generateElementProperty: "true" });
      return [{ source, customisation: asked, problem, remedy: `${name} holds it as a JAXBElement` }];
    });
}

/** xjc refuses injected code on a mixed type. It takes it on the type's global element, if that names the class. */
export function openMixedRoots({ classes, customisations }: JavaModel): XjcCure[] {
  return classes.flatMap(({ element, source, simpleName: name, fields }) => {
    if (!element || !source || !hasMixedViews(fields) || customisations.find("class", source)) return [];
    return { source, customisation: customisation("class", { name }) };
  });
}
