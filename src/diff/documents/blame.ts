// Says which differences between the schemas explain an error that the new schema finds in an old document.
//
// The declarations and types that the two schemas give the element lead to its pairs in the graph. Of the differences
// there, the error's code and the element's own attributes and children pick those that the document runs into.
import { LAX, SKIPPED } from "../../instances/index.js";
import { contentOf, isDerivedFrom, isErrorType } from "../../schema/index.js";
import { type Diagnostic, type Location, placeOf } from "../../support/diagnostic.js";
import { memoized } from "../../support/memo.js";
import { sameName } from "../../support/qname.js";
import type { PairGraph } from "../compare/graph.js";
import type { ComponentPair, Difference, PairEdge } from "../compare/pairs.js";
import { rangesIn } from "../compare/projection.js";
import type { MovedSchema } from "../move-schema.js";
import type { ErrorSite, SitedError } from "./error-sites.js";

export interface Blamed {
  readonly difference: Difference;
  /** Where the document runs into the difference, if that is not where the error is. */
  readonly at?: Location;
}

const OF_VALUES = /^(type-changed|enumeration|facet|pattern|fixed|default|content-kind|global-attribute|xsd-version)/;
const OF_MISSING_ATTRIBUTES = /^(required-attribute-added|attribute-made-required|attribute-renamed)/;

export class Blame {
  /** @param reported the differences that the report has */
  constructor(
    private readonly graph: PairGraph,
    private readonly moved: MovedSchema,
    private readonly reported: ReadonlySet<Difference>,
  ) {}

  of(sited: SitedError): Blamed[] {
    const direct = this.direct(sited);
    if (direct.length > 0) return direct;
    const retyped = this.ofAlternatives(sited.site);
    return retyped.length > 0 ? retyped : this.above(sited.site);
  }

  /** The changes to type alternatives that give the element, or its nearest such ancestor, another type. */
  private ofAlternatives(start: ErrorSite): Blamed[] {
    for (let site: ErrorSite | undefined = start; site; site = site.parent) {
      const [was, is] = site.assessments.map((each) => each?.type);
      const isTaken = ({ selects }: PairEdge): boolean =>
        !!was &&
        !!selects &&
        isDerivedFrom(this.moved.copyOf(was), selects[0].declaration.type) &&
        (is ? isDerivedFrom(is, selects[1].declaration.type) : isErrorType(selects[1].declaration.type));
      const found = this.differencesAt(site).filter(
        ({ id, covers }) => id.startsWith("alternative") && [...(covers?.() ?? [])].some(isTaken),
      );
      if (found.length > 0) return blamed(found);
    }
    return [];
  }

  private direct({ error, site, attribute }: SitedError): Blamed[] {
    const { code } = error;
    if (code.startsWith("cvc-identity"))
      return blamed([...this.reported].filter((each) => each.id.startsWith("identity") && isStatedBy(each, error)));
    const failed = [...this.reported].filter((each) => each.id.startsWith("assertion") && isStatedBy(each, error));
    if (failed.length > 0) return blamed(failed);
    if (code === "cvc-complex-type.2.4.b") return this.inContent(site, undefined);
    if (code.startsWith("cvc-complex-type.2.4") && site.parent) return this.inContent(site.parent, site);
    if (/^cvc-(complex-type\.2|type\.3\.1\.2)/.test(code)) {
      const kinds = [site, site.parent].flatMap((each) => this.differencesAt(each));
      const found = blamed(kinds.filter(({ id }) => id === "content-kind-changed").slice(0, 1));
      return found.length > 0 || !site.parent ? found : this.inContent(site.parent, site);
    }
    const own = this.differencesAt(site).filter(({ against }) => against[0]);
    if (code === "cvc-complex-type.4") {
      const present = new Set([...site.attributes.keys()].map(attributeStep));
      const missing = own.filter(({ id }) => OF_MISSING_ATTRIBUTES.test(id));
      return blamed(missing.filter(({ id, label = "" }) => id === "attribute-renamed" || !present.has(label)));
    }
    if (code.startsWith("cvc-elt.3")) return blamed(own.filter(({ id }) => id === "nillable-changed"));
    if (/^cvc-(elt\.[24]|type\.2)/.test(code)) return blamed(this.ofTypeOrAbstract(site));
    if (attribute === undefined)
      return blamed(
        ofValue(
          own.filter(({ id, label }) => !label && OF_VALUES.test(id)),
          error,
        ),
      );
    const named = own.filter(({ id, label }) => label === attributeStep(attribute) && id !== "attribute-made-required");
    return blamed(named.length > 0 ? ofValue(named, error) : own.filter(({ label }) => label === "/@*"));
  }

  /** For an error in the children of `holder`. `child` is the one that does not fit, unless the content ends early. */
  private inContent(holder: ErrorSite, child: ErrorSite | undefined): Blamed[] {
    const type = holder.assessments[1]?.type;
    if (!type) return [];
    const differences = this.differencesAt(holder).filter(
      ({ against, label }) => against[0] && !label?.startsWith("/@"),
    );
    const met = differences.flatMap((difference): Blamed[] => {
      const name = difference.label?.slice(1) ?? "";
      const { count = 0, first } = holder.children.get(name) ?? {};
      const { min = 0, max = Infinity } = rangesByLocalName(contentOf(type)).get(name) ?? {};
      if (/^(element|substitute)-re/.test(difference.id)) return count > 0 ? [{ difference, at: first }] : [];
      if (difference.id === "max-occurs-lowered") return count > max ? [{ difference }] : [];
      return count < min ? [{ difference, at: holder.at }] : [];
    });
    const label = `/${child?.assessments[0]?.name.local}`;
    const explains = ({ difference: { id, label: own } }: Blamed) =>
      own === label || /^(required|min|element-renamed)/.test(id);
    if (met.some(explains) || (met.length > 0 && !child)) return met;
    const isWildcard = child?.assessments[0]?.particle?.term.kind === "wildcard";
    const general = differences.filter(
      ({ id, label }) => (isWildcard && label === "/*") || /^(order|content)-changed/.test(id),
    );
    return [...met, ...blamed(general.length > 0 ? general : differences.filter((each) => each.label === label))];
  }

  /** For an element that is abstract now, or whose xsi:type is missing or no longer allowed. */
  private ofTypeOrAbstract(site: ErrorSite): Difference[] {
    const type = site.assessments[0]?.type;
    const moved = type && this.moved.copyOf(type);
    const own = this.differencesAt(site).filter(
      ({ id, about = [] }) =>
        /^(abstract|block|derivation|type)-/.test(id) &&
        about.some((each) => each === moved || each === site.assessments[1]?.declaration),
    );
    return own.length > 0
      ? own
      : [...this.reported].filter(({ id, about }) => id === "type-renamed" && about?.[0] === moved);
  }

  /** The change to the element itself or to its nearest ancestor, where that accounts for all that is inside. */
  private above(start: ErrorSite): Blamed[] {
    for (let site = start; site.parent; site = site.parent) {
      const [old] = site.assessments;
      if (!old) continue;
      const name = { namespace: this.moved.move(old.name.namespace), local: old.name.local };
      const around = this.differencesAt(site.parent).filter(({ id, covers }) => covers || id.startsWith("element-re"));
      const found = [
        this.differencesAt(site).filter(({ id, covers, label }) => covers && !label && !id.startsWith("alternative")),
        around.filter(({ label }) => label === `/${name.local}`),
        this.graph.root.findings().differences.filter(({ globals }) => globals?.some((each) => sameName(each, name))),
        old.particle?.term.kind === "wildcard" ? around.filter(({ label }) => label === "/*") : [],
      ].find((list) => list.length > 0);
      if (found) return blamed(found);
    }
    return [];
  }

  /** The differences of an element's declarations, of the types that it may have, and of the types that it has. */
  private differencesAt(site: ErrorSite | undefined): Difference[] {
    const [old, next] = site?.assessments ?? [];
    if (!old || !next) return [];
    const [was, is] = [old, next].map(({ declaration, type }) => declaration ?? (type ? LAX : SKIPPED));
    const element = this.graph.elements([this.moved.copyOf(was), is]);
    const choices = element.findings().edges.map(({ to }) => to);
    const oldType = old.type && this.moved.copyOf(old.type);
    const hasTypes = ({ types }: ComponentPair) => types?.[0] === oldType && types?.[1] === next.type;
    const typed = choices.flatMap((choice) => choice.findings().edges.map(({ to }) => to)).filter(hasTypes);
    const all = [element, ...choices, ...typed].flatMap((pair) => pair.findings().differences);
    return all.filter((each) => this.reported.has(each));
  }
}

const rangesByLocalName = memoized(({ particle }: ReturnType<typeof contentOf>) =>
  rangesIn(particle, (term) => (term.kind === "element" ? term.name.local : "*")),
);

/** Of several changes to one value, those that the error names. */
function ofValue(differences: readonly Difference[], error: Diagnostic): readonly Difference[] {
  const facet = /^cvc-(\w+)-valid/.exec(error.code)?.[1] ?? "fixed";
  const named = differences.filter(({ id, detail }) => id.startsWith(facet) || detail?.startsWith(`${facet} `));
  return [named, differences.filter((each) => isStatedBy(each, error))].find((list) => list.length > 0) ?? differences;
}

function isStatedBy({ sources: [, source] }: Difference, { schema }: Diagnostic): boolean {
  return source !== undefined && schema !== undefined && placeOf(source) === placeOf(schema);
}

/** The step of a change's path for an attribute, which has a prefix only if that is `xml`. */
function attributeStep(written: string): string {
  return `/@${written.replace(/^(?!xml:).*:/, "")}`;
}

function blamed(differences: readonly Difference[]): Blamed[] {
  return differences.map((difference) => ({ difference }));
}
