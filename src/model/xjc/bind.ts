// Builds the model of what xjc generates, in the order in which xjc works.
//
// The order shows in the result: an anonymous type in a named group is nested in the first class that uses the group.
// xjc goes through each namespace's elements and then its types. It fills a root class or a base class as soon as it
// meets one, and all other classes at the end, the newest first.
import type { ComplexType, Particle, Schema } from "../../schema/index.js";
import { append } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import { ClassBinder, type OpenClass } from "./classes.js";
import { type AddedCustomisations, Customisations, flagOf } from "./customisations.js";
import { FieldBinder, type Filling } from "./fields.js";
import type { JavaModel } from "./java-model.js";
import { ParticleBinder } from "./particles.js";

export interface XjcOptions {
  /** Whether the customisations are read as xjc 3 and 4 do, or as xjc 2 does. If absent, both kinds count. */
  readonly jakarta?: boolean;
  readonly added?: AddedCustomisations;
  /** The value of the global binding `generateMixedExtensions`, unless the schema states one. */
  readonly mixedExtensions?: boolean;
  /** Gives another `ownParticle` for a type, to see what a rewrite would do. */
  readonly particleOf?: (type: ComplexType) => Particle | undefined;
}

/** The classes that xjc generates. Where names clash the model has both, and `findClashes` says so. */
export function bindForXjc(
  schema: Schema,
  { jakarta, added, mixedExtensions, particleOf }: XjcOptions = {},
): JavaModel {
  const customisations = new Customisations(schema, jakarta, added, mixedExtensions);
  const classes = new ClassBinder(schema, customisations);
  const particles = new ParticleBinder(schema, customisations);
  const fields = new FieldBinder(schema, classes, particles, particleOf ?? (({ ownParticle }) => ownParticle));
  const nests = customisations.global?.attributes.localScoping !== "toplevel";
  const started = new Set<OpenClass>();

  /** Keeps a stack of its own, since a chain of elements that refer to each other may be of any length. */
  function fill(first: OpenClass): void {
    const open: [OpenClass, Filling][] = [];
    const start = (owner: OpenClass): void => {
      if (owner.kind === "class" && !started.has(owner)) open.push([owner, fields.fill(owner)]);
      started.add(owner);
    };
    start(first);
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const [owner, filling] = top;
      classes.scope = nests ? owner : owner.package;
      const step = filling.next();
      if (step.done) open.pop();
      else start(step.value);
    }
  }

  const [elements, types] = [byNamespace(schema.elements), byNamespace(schema.types)];
  const namespaces = schema.documents.flatMap(({ root, targetNamespace }) =>
    root.local === "schema" ? targetNamespace : [],
  );
  for (const namespace of new Set([...namespaces, ...elements.keys(), ...types.keys()])) {
    if (flagOf(customisations.schemaBindings(namespace), "map") === false) continue;
    for (const element of elements.get(namespace) ?? []) {
      const root = classes.rootClassOf(element);
      if (root && classes.isFilledAtOnce(element)) fill(root);
      classes.globalElement(element);
    }
    classes.scope = customisations.packageOf(namespace);
    for (const type of types.get(namespace) ?? []) {
      if (type.kind === "complex") classes.classOf(type);
      else classes.simpleTypes.valueOf(type);
    }
  }
  for (let next = classes.pending.pop(); next; next = classes.pending.pop()) fill(next);
  return {
    classes: classes.classes,
    elements: [...classes.globalElements.values(), ...classes.localElements],
    unnamedEnumerations: classes.simpleTypes.unnamedEnumerations,
    customisations,
  };
}

function byNamespace<T extends { readonly name?: QName }>(table: ReadonlyMap<string, T>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const component of table.values()) append(groups, component.name?.namespace ?? "", component);
  return groups;
}
