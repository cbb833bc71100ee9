// The data that the comparison of two schemas produces: a graph whose nodes are pairs of an old and a new component.
//
// Two components are a pair where one element of a document would be validated against the first by the old schema and
// against the second by the new. From the document, edges lead to each root's pair of declarations, on to the pair of
// their types, and from there to the declarations of each child.
//
// Each pair lists its differences. For each direction, a difference is either proved harmless or carries a suspicion:
// probes that say how to write the element so that the other schema refuses it. A direction is compatible if its
// documents reach no suspicion.
import type { SimpleType } from "../../datatypes/index.js";
import type { ChildInContent, NamedChild } from "../../instances/index.js";
import type { Both, Side } from "../../pairing/index.js";
import type {
  Assertion,
  ContentIndex,
  ElementDeclaration,
  IdentityConstraint,
  TypeDefinition,
} from "../../schema/index.js";
import type { Limits } from "../../support/limits.js";
import type { QName } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import type { Row } from "../assertions/alternatives.js";
import type { FieldSite } from "../keys/fields.js";
import type { Selection } from "../keys/selection.js";
import type { Rarity } from "../report.js";
import type { ChangeId } from "../rules.js";
import type { SchemaView } from "../view/view.js";
import type { Renames, Successors } from "./renames.js";

export interface ComponentPair {
  /**
   * A "choice" stands between two declarations and their types: the declared ones, and those that xsi:type can name.
   */
  readonly kind: "document" | "element" | "choice" | "type";
  /** Present for the kind "type". */
  readonly types?: Both<TypeDefinition>;
  /** Compares the two components on the first call. */
  readonly findings: () => PairFindings;
}

export interface PairFindings {
  readonly differences: Difference[];
  readonly edges: PairEdge[];
  readonly openings: WildcardOpening[];
}

/**
 * An element wildcard that is lax on both sides. A global element that only one schema declares is validated there by
 * that schema, and passes unchecked under the other.
 *
 * The function gives the edge to the child of a name, if both sides let that name in.
 */
export type WildcardOpening = (name: QName) => PairEdge | undefined;

/** The cost of an edge that a witness should take only if there is no other way. */
export const DETOUR = 100_000;
/** The cost of a way to a witness that libxml2 or Xerces would not confirm. */
export const LAST_RESORT = 10 * DETOUR;

/** The cost of what ordinary documents do without, so that a witness is an ordinary document wherever one will do. */
export const UNUSUAL = 10_000;

export interface PairEdge {
  readonly to: ComponentPair;
  /** What the edge adds to the size of each side's witness. Infinity where no valid document of that side takes it. */
  readonly costs: Both<number>;
  /** What the edge adds to a path in the report, such as `/item`. */
  readonly label: string;
  /** Whether documents hardly ever take the edge. The report then uses it in a path only if there is no other. */
  readonly remote?: boolean;
  /** What each side's documents need in order to take the edge, if that is unusual. */
  readonly needs?: Both<Rarity | undefined>;
  /** For an edge through type alternatives: the row that the table of each side gives. */
  readonly selects?: Both<Row>;
  /** For an edge to a child: the children to write in a witness, and which of them the edge leads to. */
  readonly siblings?: (from: Side) => ChildInContent | undefined;
}

export interface Difference {
  readonly id: ChangeId;
  /** Differences with the same id and key are one change, as where many types inherit an attribute. */
  readonly key: readonly unknown[];
  /** The two parts that the id's rule makes a message of. */
  readonly subject: string;
  readonly detail?: string;
  /** What the difference adds to the path of its pair, such as `/@sku`. */
  readonly label?: string;
  /** The whole path, for a difference that concerns a named type as such. */
  readonly path?: string;
  /** The schema elements to point at in the report. */
  readonly sources: Both<XmlElement | undefined>;
  /** For each side, why the other schema may refuse some of its documents. Absent where it is proved to refuse none. */
  readonly against: Both<Suspicion | undefined>;
  /** Edges to pairs whose differences all come down to this one, as where a declaration replaces a wildcard. */
  readonly covers?: () => Iterable<PairEdge>;
  /** Whether to leave the difference out of the report if it turns out to break nothing. */
  readonly tentative?: boolean;
  /** The names of global elements that only one side has, so that the wildcards can be tried with them. */
  readonly globals?: readonly QName[];
  /** The components concerned. A change of the generated model finds its cause through these. */
  readonly about?: readonly unknown[];
  /** For a removed element or attribute, what it may have become. */
  readonly successors?: Successors;
}

/** A reason to think that a difference breaks one side's documents. Only a witness turns it into a verdict. */
export interface Suspicion {
  readonly probes: readonly Probe[];
  /** What to say if no probe gives a witness. */
  readonly reason?: string;
  /** Whether to try the other places that have the same change first. */
  readonly isLastResort?: boolean;
  /** What the probes need that is unusual. */
  readonly needs?: Rarity;
}

/**
 * How to write the element at a pair so that the other schema refuses it. The builder fills in whatever is left out.
 */
export interface Probe {
  readonly children?: readonly NamedChild[];
  /** A type to name in the xsi:type of one of `children`. */
  readonly childType?: { readonly at: number; readonly type: TypeDefinition };
  readonly value?: ProbeValue;
  /** Text to write before the children. */
  readonly text?: string;
  /** An attribute to leave out. */
  readonly without?: QName;
  readonly nil?: boolean;
  /** A type to name in xsi:type. */
  readonly type?: TypeDefinition;
  readonly identity?: IdentityProbe;
  /** Attributes to write, with any valid values. */
  readonly attributes?: readonly QName[];
  /** An assertion of the other side that the element must fail. */
  readonly fails?: Assertion;
  /** An attribute that the type alternatives of some descendant must read. */
  readonly inherited?: QName;
}

/** A value that a probe gives to an attribute or to the element's text. */
export interface ProbeValue {
  /** Absent for the element's own text. */
  readonly attribute?: QName;
  /** Absent where any valid value will do. */
  readonly text?: string;
  /** The types whose enumerated QNames the text may use. */
  readonly types?: readonly SimpleType[];
  readonly id?: IdUse;
}

/** How a document uses a value: twice, without an ID of that value, or as the target of an IDREF. */
export type IdUse = "twice" | "dangling" | "referred";

/** Elements to write so that an identity constraint is put to the test. */
export interface IdentityProbe {
  /** The constraint to test, which may belong to either schema. */
  readonly constraint: IdentityConstraint;
  /** The elements to write for the selector to pick. */
  readonly targets:
    | "bare" // one with only what it requires
    | "one" // one with all the fields
    | "two" // two with equal fields, as near to each other as can be
    | "two-apart" // the same, but with different parents
    | "two-kinds" // the same, but with different names
    | "two-bare"
    | "respelled" // two that spell one value differently, or a reference that is spelled unlike its key
    | "respelled-key" // a reference whose key has the unusual spelling
    | "reference"; // a reference whose key has a value that no other key has
  /** A place that the document must have, because a field selects something different there. */
  readonly site?: FieldSite;
}

/** What the comparison of one pair needs from the whole. The first three methods give the one node for a pair. */
export interface SchemaComparison {
  readonly views: Both<SchemaView>;
  readonly renames: Renames;
  readonly limits: Limits;
  readonly selection: Selection;
  /** The `nameKey`s of the only roots that count. Absent where any global element can be the root. */
  readonly roots: ReadonlySet<string> | undefined;
  /** For a side that is RELAX NG, the `nameKey`s of the roots that it allows. */
  readonly starts: Both<ReadonlySet<string> | undefined>;
  elements(declarations: Both<ElementDeclaration>): ComponentPair;
  choices(declarations: Both<ElementDeclaration>): ComponentPair;
  /**
   * `owners` are given where the result depends on the declarations: they have a default or fixed value, or types that
   * are not counterparts.
   */
  types(types: Both<TypeDefinition>, owners?: Both<ElementDeclaration>): ComponentPair;
  /** The type of the other side that has the same name, or that this type was renamed to or from. */
  counterpart(type: TypeDefinition, side: Side): TypeDefinition | undefined;
  /** The global attributes that are not the same on both sides. */
  readonly changedAttributes: () => readonly QName[];
}

/** Two types that are being compared, and what has been found so far. */
export interface TypeComparison {
  readonly comparison: SchemaComparison;
  readonly types: Both<TypeDefinition>;
  readonly contents: Both<ContentIndex>;
  readonly sources: Difference["sources"];
  readonly found: PairFindings;
}

/** The `against` of a difference that breaks neither side's documents. */
export const HARMLESS: Both<undefined> = [undefined, undefined];

export function noFindings(): PairFindings {
  return { differences: [], edges: [], openings: [] };
}

export function suspect(...probes: readonly Probe[]): Suspicion {
  return { probes };
}

/** One suspicion with the probes of several. Undefined if none of the arguments is a suspicion. */
export function joined(...suspicions: readonly (Suspicion | undefined)[]): Suspicion | undefined {
  const present = suspicions.filter((each) => each !== undefined);
  if (present.length < 2) return present[0];
  return { probes: present.flatMap(({ probes }) => probes), reason: present.find(({ reason }) => reason)?.reason };
}
