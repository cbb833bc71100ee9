// The neutral comparison is a graph: pairs of components that one element of a document meets on the two sides.
// A direction is compatible if no pair that its documents can reach holds a suspicion against it.
import type { NamespaceConstraint } from "../../content/index.js";
import type { SimpleType } from "../../datatypes/index.js";
import type { Child, ChildInContent } from "../../instances/index.js";
import type { Both, Side } from "../../pairing/index.js";
import type { ElementDeclaration, IdentityConstraint, TypeDefinition } from "../../schema/index.js";
import type { Limits } from "../../support/limits.js";
import type { QName } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import type { ChangeId } from "../rules.js";
import type { SchemaView } from "../view/view.js";
import type { Renames, Successors } from "./renames.js";

export interface Pair {
  /** "choice" stands between an element and its types: the declared one, and those that xsi:type can name. */
  readonly kind: "document" | "element" | "choice" | "type";
  readonly types?: Both<TypeDefinition>;
  readonly findings: () => Findings;
}

export interface Findings {
  readonly differences: Difference[];
  readonly edges: Edge[];
  /** The wildcards that are lax on both sides, where a global element that only one side has is assessed differently. */
  readonly openings: Opening[];
}

export interface Opening {
  readonly constraint: NamespaceConstraint;
  readonly edgeFor: (name: QName) => Edge;
}

export interface Edge {
  readonly to: Pair;
  /** What taking it adds to a witness of each side; Infinity where no valid document of that side does. */
  readonly costs: Both<number>;
  /** What it adds to a path. */
  readonly label: string;
  /** Whether documents hardly ever go this way, so that it is listed as a place only if there is no other. */
  readonly remote?: boolean;
  /** For a step to a child: the content to write. */
  readonly passage?: (from: Side) => ChildInContent | undefined;
}

export interface Difference {
  readonly id: ChangeId;
  /** Differences with the same id and key are one change, as where many types inherit an attribute. */
  readonly key: readonly unknown[];
  readonly subject: string;
  readonly detail?: string;
  /** What it adds to the path of its pair; or the whole path. */
  readonly label?: string;
  readonly path?: string;
  readonly sources: Both<XmlElement | undefined>;
  /** For each side, why some of its documents may be refused by the other. Absent where it is proved that none is. */
  readonly against: Both<Suspicion | undefined>;
  /** Pairs whose own differences all come down to this one, as where a declaration replaces a wildcard. */
  readonly covers?: () => Iterable<Edge>;
  /** Whether it is no change unless it may break something. */
  readonly tentative?: boolean;
  /** For a global element that only one side has: its name, which a lax wildcard lets in on both. */
  readonly global?: QName;
  /** The elements, attributes or types that it is about, by which a change of the generated model finds it. */
  readonly about?: readonly unknown[];
  /** For a removed element or attribute: what it may have become. */
  readonly successors?: Successors;
}

export interface Suspicion {
  readonly probes: readonly Probe[];
  /** What to say if no probe gives a witness. */
  readonly reason?: string;
  /** Whether another place that shows the same change should be tried first. */
  readonly isLastResort?: boolean;
}

/** How to write the element at a pair so that the other side refuses it. What is left out is filled in. */
export interface Probe {
  readonly children?: readonly Child[];
  readonly value?: ProbeValue;
  /** Loose text before the children. */
  readonly text?: string;
  readonly without?: QName;
  readonly nil?: boolean;
  readonly type?: TypeDefinition;
  readonly identity?: IdentityProbe;
}

export interface ProbeValue {
  /** Absent for the element's own text. */
  readonly attribute?: QName;
  /** Absent where any valid one will do. */
  readonly text?: string;
  /** The types whose enumerated QNames the text may use. */
  readonly types?: readonly SimpleType[];
  /** The value stands twice; nothing has it as its ID; or an IDREF names it. */
  readonly id?: "twice" | "dangling" | "referred";
}

export interface IdentityProbe {
  /** It may be the other side's. */
  readonly constraint: IdentityConstraint;
  /** One target with no more than it needs; one with all its fields; two alike; or two that spell a value differently. */
  readonly targets: "bare" | "one" | "two" | "respelled" | "two-bare";
}

/** What the comparison of one pair needs from the whole. */
export interface Comparison {
  readonly views: Both<SchemaView>;
  readonly renames: Renames;
  readonly limits: Limits;
  elements(declarations: Both<ElementDeclaration>): Pair;
  choices(declarations: Both<ElementDeclaration>): Pair;
  /** `owners` are given where the pair is theirs alone: they have a default or fixed value, or another type. */
  types(types: Both<TypeDefinition>, owners?: Both<ElementDeclaration>): Pair;
  /** The type of the same name on the other side, or the one that it was renamed to. */
  counterpart(type: TypeDefinition, side: Side): TypeDefinition | undefined;
  /** The global attributes that are not the same on both sides. */
  readonly changedAttributes: () => readonly QName[];
}

export const HARMLESS: Both<undefined> = [undefined, undefined];

export function noFindings(): Findings {
  return { differences: [], edges: [], openings: [] };
}

export function suspect(...probes: readonly Probe[]): Suspicion {
  return { probes };
}

export function joined(...suspicions: readonly (Suspicion | undefined)[]): Suspicion | undefined {
  const present = suspicions.filter((each) => each !== undefined);
  if (present.length < 2) return present[0];
  return { probes: present.flatMap(({ probes }) => probes), reason: present.find(({ reason }) => reason)?.reason };
}
