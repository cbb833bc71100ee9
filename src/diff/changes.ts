// Turns the differences of all pairs into the changes of the report: each once, with its paths and what it breaks.
import { type Both, SIDES } from "../pairing/index.js";
import type { Annotated, Schema, TypeDefinition } from "../schema/index.js";
import { type Location, startLocationOf, startOf } from "../support/diagnostic.js";
import { append, Keys } from "../support/memo.js";
import { XSD_NAMESPACE } from "../support/qname.js";
import { childElements, textContent, type XmlElement } from "../xml/tree.js";
import type { Difference } from "./compare/pairs.js";
import { collapsedText, describeSuccessors } from "./compare/wording.js";
import type { DifferenceSite, Evidence } from "./evidence.js";
import type { ModelChange } from "./model-changes.js";
import { type Change, DIRECTIONS, type Direction } from "./report.js";
import type { PairRoutes } from "./routes.js";
import { ruleFor } from "./rules.js";

/** A change that may still gain effects on the generated model. */
export interface PendingChange extends Pick<Change, "id" | "message" | "places" | "candidates" | "unknown" | "needs"> {
  /** The differences that the change stands for, and whether a valid document of some side meets one. */
  readonly differences?: readonly Difference[];
  readonly isReached?: boolean;
  readonly sources: Difference["sources"];
  /** Where the change is, for one that is found in a DTD or RELAX NG schema and not in its components. */
  readonly locations?: Both<Location | undefined>;
  readonly about?: readonly unknown[];
  readonly witness?: Change["witness"];
  readonly model: ModelChange[];
}

/** Groups the differences by id and key, and has `evidence` decide what each group breaks. */
export function gatherChanges(routes: PairRoutes, evidence: Evidence): PendingChange[] {
  const keys = new Keys();
  const groups = new Map<string, DifferenceSite[]>();
  for (const pair of routes.pairs()) {
    for (const difference of pair.findings().differences)
      append(groups, difference.id + keys.of(difference.key), { pair, difference });
  }
  return [...groups.values()].flatMap((sites) => {
    const witness: Partial<Record<Direction, string>> = {};
    const unknown: Partial<Record<Direction, string>> = {};
    let needs: Change["needs"];
    for (const from of SIDES) {
      const attempt = evidence.weigh(sites, from);
      if (from === 0) needs = attempt?.needs;
      if (attempt && "witness" in attempt) witness[DIRECTIONS[from]] = attempt.witness;
      else if (attempt) unknown[DIRECTIONS[from]] = attempt.reason;
    }
    const isHarmless = Object.keys({ ...witness, ...unknown }).length === 0;
    if (isHarmless && sites.every(({ difference }) => difference.tentative)) return [];
    const [{ difference }] = sites;
    const { id, subject, detail = "", sources } = difference;
    const about = sites.flatMap((site) => site.difference.about ?? []);
    const { remark, candidates } = describeSuccessors(sites.flatMap((site) => site.difference.successors ?? []));
    return {
      id,
      message: ruleFor(id).says(subject, detail) + remark,
      candidates,
      places: placesOf(routes, sites),
      sources,
      about,
      witness,
      unknown,
      needs,
      differences: sites.map((site) => site.difference),
      isReached:
        !isHarmless ||
        sites.some(
          ({ pair }) => pair.kind !== "document" && SIDES.some((side) => routes.costOf(pair, side) < Infinity),
        ),
      model: [],
    };
  });
}

/** The paths of a change. A place that documents hardly ever reach is listed only if there is no other. */
function placesOf(routes: PairRoutes, sites: readonly DifferenceSite[]): string[] {
  const [first] = sites;
  const { path } = first.difference;
  const usual = sites.filter(({ pair }) => !routes.isRemote(pair));
  const places = (usual.length > 0 ? usual : [first]).flatMap(({ pair, difference }) => {
    const { label = "", against } = difference;
    if (path !== undefined && (!against.some(Boolean) || pair.kind === "document")) return [];
    return routes.placesOf(pair).map((place) => place + label);
  });
  // Any element of a simple type can name another in xsi:type, so a list of such elements would say nothing.
  const isSimple = path !== undefined && (first.difference.about?.[0] as TypeDefinition | undefined)?.kind === "simple";
  return [...new Set(path === undefined ? places : [path, ...(isSimple ? [] : places)])];
}

/** `more` has what only the whole list of changes can tell. */
export function toChange(
  pending: PendingChange,
  schemas: Both<Schema>,
  more: Pick<Change, "cause" | "documents">,
): Change {
  const { id, message, places, sources, candidates = [], witness = {}, unknown = {}, needs, model } = pending;
  const documentation = documentationOf(pending);
  const effect = model.some((each) => each.effect === "breaking") ? "breaking" : "additive";
  const [old, now] = SIDES.map((side): Location => {
    const source = pending.locations?.[side] ?? sources[side] ?? schemas[side].documents[0]?.xml.root;
    return source ? startLocationOf(source) : startOf("");
  });
  return {
    id,
    path: places[0],
    message,
    breaks: [
      ...DIRECTIONS.filter((direction) => direction in witness),
      ...(effect === "breaking" ? (["model"] as const) : []),
    ],
    witness,
    ...(Object.keys(unknown).length > 0 && { unknown }),
    ...(model.length > 0 && { model: { effect, messages: [...new Set(model.map((each) => each.message))] } }),
    ...(candidates.length > 0 && { candidates }),
    ...(needs && { needs }),
    ...(documentation && { documentation }),
    ...more,
    places,
    old,
    new: now,
  };
}

/** The documentation where the change is, or else that of the components that it is about. */
function documentationOf({ id, sources, about = [] }: PendingChange): string | undefined {
  const isRemoval = id.endsWith("removed");
  const named = (parent: XmlElement, name: string) =>
    childElements(parent).filter(({ namespace, local }) => local === name && namespace === XSD_NAMESPACE);
  const source = sources[isRemoval ? 0 : 1];
  const notes =
    source && source.local !== "schema"
      ? named(source, "annotation").flatMap((each) => named(each, "documentation"))
      : [];
  const own = collapsedText(notes.map(textContent).join(" "));
  if (own !== "" || /^(enumeration|namespace|documentation|order|content)/.test(id)) return own;
  const components = about as readonly (
    | (Annotated & { readonly declaration?: Annotated; readonly term?: Annotated })
    | undefined
  )[];
  const texts = components.map((each) => each?.documentation ?? (each?.declaration ?? each?.term)?.documentation);
  // Where both sides have the component, the new one is listed last.
  return collapsedText(isRemoval ? texts.find(Boolean) : texts.findLast(Boolean));
}
