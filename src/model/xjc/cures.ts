// Finds the customisations with which xjc's classes compile and keep what they read.
//
// It works in rounds: build the model, cure what the first pass with work to do finds, and build it again. The passes
// go from the shape of the fields to the names of factory methods, since each may change what the later ones see.
import type { ComplexType, Schema } from "../../schema/index.js";
import type { XmlElement } from "../../xml/tree.js";
import { bindForXjc, type XjcOptions } from "./bind.js";
import { type Clash, findClashes } from "./clashes.js";
import { nameConstants } from "./constant-cures.js";
import { type Customisation, customisation } from "./customisations.js";
import type { JavaModel } from "./java-model.js";
import { nameClasses, nameFactories, nameFields } from "./name-cures.js";
import { joinFields, keepNilAttributes, openCatchAllLists, openMixedRoots, orderAllGroups } from "./shape-cures.js";

/** One customisation that we add, and why. */
export interface XjcCure {
  readonly source: XmlElement;
  readonly customisation: Customisation;
  /** Both are absent where the customisation changes nothing in the classes. */
  readonly problem?: string;
  readonly remedy?: string;
}

export interface CureOptions extends Pick<XjcOptions, "jakarta" | "mixedExtensions"> {
  /** Says why a type with an `xs:all` must write its children in the order that it read them, if it must. */
  readonly reasonToKeepOrder?: (type: ComplexType) => string | undefined;
}

type CurePass = (model: JavaModel, clashes: readonly Clash[], options: CureOptions) => XjcCure[];

export interface CuredModel {
  /** The classes that xjc generates with the cures. */
  readonly model: JavaModel;
  readonly cures: readonly XjcCure[];
  /** The clashes that remain, such as one between two names that the user chose. */
  readonly clashes: readonly Clash[];
}

const PASSES: readonly CurePass[] = [
  nameConstants,
  openMixedRoots,
  openCatchAllLists,
  orderAllGroups,
  joinFields,
  keepNilAttributes,
  nameFields,
  nameClasses,
  nameFactories,
];

/** A schema element that needs more new names than this has a clash that no name cures. */
const MOST_ATTEMPTS = 8;

export function cureForXjc(schema: Schema, options: CureOptions): CuredModel {
  const added = new Map<XmlElement, Customisation[]>();
  const attempts = new Map<XmlElement, number>();
  const cures: XjcCure[] = [];
  for (;;) {
    const model = bindForXjc(schema, { ...options, added });
    const clashes = findClashes(model);
    const round = new Map<XmlElement, XjcCure>();
    for (const pass of PASSES) {
      for (const cure of pass(model, clashes, options)) {
        if ((attempts.get(cure.source) ?? 0) < MOST_ATTEMPTS && !round.has(cure.source)) round.set(cure.source, cure);
      }
      if (round.size > 0) break;
    }
    if (round.size === 0) return { model, clashes, cures: withoutUnused(cures, added, model) };
    for (const [source, cure] of round) {
      attempts.set(source, (attempts.get(source) ?? 0) + 1);
      added.set(source, merged(added.get(source) ?? [], cure.customisation));
      cures.push(cure);
    }
  }
}

/** xjc takes one customisation of each kind on a schema element. */
function merged(known: readonly Customisation[], { kind, attributes, children }: Customisation): Customisation[] {
  const earlier = known.find((each) => each.kind === kind);
  return [
    ...known.filter((each) => each !== earlier),
    customisation(kind, { ...earlier?.attributes, ...attributes }, children),
  ];
}

/** xjc refuses a `jaxb:property` that no field uses, as when a later cure has joined the field with others. */
function withoutUnused(
  cures: readonly XjcCure[],
  added: Map<XmlElement, Customisation[]>,
  model: JavaModel,
): XjcCure[] {
  const used = new Set(model.classes.flatMap(({ fields }) => fields.map(({ source }) => source)));
  const isUsed = (source: XmlElement, { kind }: Customisation): boolean => kind !== "property" || used.has(source);
  for (const [source, own] of added)
    added.set(
      source,
      own.filter((each) => isUsed(source, each)),
    );
  return cures.filter((cure) => isUsed(cure.source, cure.customisation));
}
