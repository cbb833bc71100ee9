// The edits for children that a content model refuses. content-search.ts finds them, and this file writes them.
import {
  childDeclaration,
  contentOf,
  isModelGroup,
  leavesOf,
  type Particle,
  type Schema,
  type TypeDefinition,
} from "../../schema/index.js";
import { listOf } from "../../support/diagnostic.js";
import { nameKey } from "../../support/qname.js";
import { insertElement, removeElement, setAttribute } from "../../xml/edit/index.js";
import type { XmlName } from "../../xml/events.js";
import { attributeValue, descendants, expandName, type XmlElement } from "../../xml/tree.js";
import { groupBy } from "../collections.js";
import { ContentSearch, type ModelChanges, type ParticleChange, type Place } from "./content-search.js";
import { particlesFor } from "./new-element.js";
import { xsiValue } from "./sample-tree.js";
import { bodyOf, CannotEdit, childNamed, type Misfit, type SourceEdits, type Widening } from "./source-edits.js";
import { matchedTerms, type Round, type Visit, visitsOf } from "./visits.js";

/** How many places are tried for a new child before a wider edit is. */
const MOST_PLACES = 8;

export function contentMisfit(visit: Visit, round: Round): Misfit | undefined {
  const { element, type } = visit;
  const { children } = element;
  const tag = `<${element.name.local}>`;
  const word = children.map(({ name }) => name);
  if (!contentOf(type).automaton().accepts(word)) {
    const search = new ContentSearch(contentOf(type), word, round.schema.xsdVersion);
    const child = children.at(search.refused);
    const problem = child ? `${tag} cannot hold <${child.name.local}> here` : `${tag} ends too early`;
    return { at: (child ?? element).at, problem, widenings: widenModel(search, child?.name, visit, round) };
  }
  if (contentOf(type).wildcards.length === 0) return undefined;
  for (const [index, term] of matchedTerms(type, element).entries()) {
    const child = children[index];
    if (childDeclaration(round.schema, term, child.name) !== "strict" || xsiValue(child, "type")) continue;
    const description = `the wildcard in ${tag} now also takes elements that are not declared`;
    const apply = (source: SourceEdits): void => source.set(term.source, "processContents", "lax");
    return {
      at: child.at,
      problem: `<${child.name.local}> is not declared`,
      widenings: [{ description, near: term.source, apply }],
    };
  }
  return undefined;
}

function* widenModel(
  search: ContentSearch,
  name: XmlName | undefined,
  visit: Visit,
  round: Round,
): Generator<Widening> {
  const tag = `<${visit.element.name.local}>`;
  const isNew = name !== undefined && !contentOf(visit.type).automaton().particleFor(name);
  if (!isNew) for (const changes of search.narrowChanges()) yield applyChanges(changes, tag);
  if (name) yield* addChild(search, name, visit, round);
  for (const changes of search.wideChanges()) yield applyChanges(changes, tag);
  // An xs:all cannot hold a wildcard. Once it is a choice, the next round can add one.
  const { particle } = contentOf(visit.type);
  if (isNew && particle.term.kind === "all")
    yield applyChanges(new Map([[particle, { kind: "choice", max: Infinity }]]), tag);
}

function applyChanges(changes: ModelChanges, tag: string): Widening {
  const apply = (source: SourceEdits): void => {
    for (const [particle, { min = particle.min, max = particle.max, kind }] of changes) {
      if (min !== particle.min) source.set(particle.source, "minOccurs", String(min));
      if (max !== particle.max) source.set(particle.source, "maxOccurs", max === Infinity ? "unbounded" : String(max));
      if (kind) source.rename(particle.term.source, kind);
      // Every use of a named group must repeat, once the group is a choice.
      if (kind) for (const use of referencesTo(particle, source.schema)) source.set(use, "maxOccurs", "unbounded");
      if (kind === "choice") for (const twin of secondPlacesIn(particle)) removeElement(source.edit(twin.source));
    }
  };
  const parts = Array.from(changes, ([particle, change]) => describeChange(particle, change));
  return { description: `in ${tag}, ${parts.join(", and ")}`, near: [...changes.keys()][0]?.source, apply };
}

/** The `xs:group` elements that refer to the group of a particle. */
function referencesTo({ term }: Particle, { documents }: Schema): XmlElement[] {
  const name = isModelGroup(term) ? term.name : undefined;
  if (!name) return [];
  return documents.flatMap(({ xml, targetNamespace }) =>
    [...descendants(xml.root)].filter((node): node is XmlElement => {
      if (node.kind !== "element" || node.local !== "group") return false;
      const ref = expandName(node, (attributeValue(node, "ref") ?? "").trim());
      return ref?.local === name.local && (ref.namespace || targetNamespace) === name.namespace;
    }),
  );
}

/** The members of a group that declare a name again. In a repeated choice they add nothing, and would be ambiguous. */
function secondPlacesIn({ term }: Particle): Particle[] {
  const members = isModelGroup(term) ? term.particles : [];
  const keyOf = (each: Particle) => (each.term.kind === "element" && each.min <= 1 ? nameKey(each.term.name) : each);
  return [...groupBy(members, keyOf).values()].flatMap((twins) => twins.slice(1));
}

function describeChange(particle: Particle, { min = particle.min, max = particle.max, kind }: ParticleChange): string {
  const names = leavesOf(particle).map(({ term }) =>
    term.kind === "element" ? `<${term.name.local}>` : "the wildcard",
  );
  const subject = `${isModelGroup(particle.term) ? "the group of " : ""}${listOf(names, "and", 4)}`;
  const facts = [
    ...(min === particle.min ? [] : [min === 0 ? "is now optional" : `now has minOccurs ${min}`]),
    ...(max === particle.max ? [] : [max === Infinity ? "may now repeat" : `now has maxOccurs ${max}`]),
    ...(kind ? ["may now come in any order"] : []),
  ];
  return `${subject} ${listOf(facts, "and")}`;
}

/** Declares a new child, or declares a known one at a second place. */
function* addChild(search: ContentSearch, name: XmlName, visit: Visit, round: Round): Generator<Widening> {
  const { type, element } = visit;
  const parents = [...visitsOf(round)].filter((other) => other.type === type || other.element === element);
  const occurrences = parents.flatMap((parent) => parent.element.children.filter((child) => child.name === name));
  const repeats = parents.some(({ element: { children } }) =>
    children.some((child, index) => child.name === name && children[index + 1]?.name === name),
  );
  for (const added of particlesFor(occurrences, type, round)) {
    const description = `<${element.name.local}> may now hold ${added.label}`;
    const places = search.places({ min: 0, max: repeats ? Infinity : 1, term: added.term }).slice(0, MOST_PLACES);
    const make: MakeParticle = (source, near, optional, mayRepeat) => {
      const markup = added.make(source, near);
      if (optional) setAttribute(markup, "minOccurs", "0");
      if (repeats && mayRepeat) setAttribute(markup, "maxOccurs", "unbounded");
      return markup;
    };
    // What a derived type needs belongs at its own end, and not in its base.
    const lacksModel = type.kind === "complex" && !type.ownParticle;
    const isLast = element.children
      .slice(search.refused)
      .every((child) => !contentOf(type).automaton().particleFor(child.name));
    if (lacksModel && isLast)
      yield { description, near: type.source, apply: (source) => startModel(source, type, make) };
    for (const place of places)
      yield { description, near: place.anchor.source, apply: (source) => insertAt(source, place, make) };
  }
}

/** Makes the markup of a new particle, with its counts. */
type MakeParticle = (source: SourceEdits, near: XmlElement, optional: boolean, mayRepeat: boolean) => XmlElement;

const AFTER_CONTENT_MODEL = ["attribute", "attributeGroup", "anyAttribute", "assert"];

function startModel(source: SourceEdits, type: TypeDefinition, make: MakeParticle): void {
  const body = bodyOf(type.source);
  if (!body) throw new CannotEdit();
  const child = make(source, body, true, true);
  const empty = childNamed(body, "sequence", "all", "choice");
  if (empty) source.insert(child, empty);
  else source.insert(source.xs(body, "sequence", {}, [child]), body, AFTER_CONTENT_MODEL);
}

function insertAt(source: SourceEdits, { anchor, index, wraps, optional }: Place, make: MakeParticle): void {
  const { term } = anchor;
  const near = wraps ? anchor.source : term.source;
  if (!near) throw new CannotEdit();
  const added = make(source, near, optional, term.kind !== "all" || source.schema.xsdVersion === "1.1");
  if (!wraps) {
    const before = isModelGroup(term) ? term.particles[index]?.source : undefined;
    insertElement(added, source.edit(near), before && source.edit(before));
    return;
  }
  const { parent, next } = source.edit(near);
  const sequence = source.xs(near, "sequence", {}, [source.take(near)].toSpliced(index, 0, added));
  insertElement(sequence, parent as XmlElement, next);
}
