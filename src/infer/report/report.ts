// The report of `--report`: all the evidence, as data.
import type { Diagnostic, Location } from "../../support/diagnostic.js";
import { parseNameKey } from "../../support/qname.js";
import { sortedEntries } from "../collections.js";
import { localOf } from "../learn/names.js";
import { ProfileDraft } from "../prepare/draft.js";
import type { Outlier } from "../prepare/outlier.js";
import { DOCUMENT, occurrencesOf, type Profile } from "../profile/profile.js";
import { type ValueEvidence, valueEvidence } from "./values.js";

export interface InferReport {
  readonly format: "xmlkit-infer-report";
  readonly version: 1;
  readonly documents: number;
  /** Elements whose last three steps are the same are counted together, under the shortest of their paths. */
  readonly elements: readonly ElementEvidence[];
  readonly outliers: readonly Outlier[];
  /** The samples that the schema refuses, as `tolerate` allows. */
  readonly refused: readonly RefusedSample[];
  /** What `extend` changed, in order. */
  readonly edits: readonly SchemaEdit[];
}

interface ElementEvidence {
  readonly path: string;
  readonly count: number;
  readonly documents: number;
  readonly text?: ValueEvidence;
  readonly attributes: readonly (MemberEvidence & { readonly values: ValueEvidence })[];
  readonly children: readonly (MemberEvidence & { readonly occurrences: number; readonly repeatedIn: number })[];
}

interface MemberEvidence {
  readonly name: string;
  readonly namespace: string;
  /** How many of the elements have it. */
  readonly presentIn: number;
}

export interface RefusedSample {
  readonly file: string;
  /** Its first error. */
  readonly diagnostic: Diagnostic;
}

export interface SchemaEdit {
  readonly description: string;
  /** The schema file that was edited. */
  readonly file: string;
  /** The place in a sample that called for the edit. */
  readonly sample: Location;
}

export type Findings = Pick<InferReport, "outliers" | "refused" | "edits">;

export function makeReport(profile: Profile, { outliers, refused, edits }: Findings): InferReport {
  const draft = new ProfileDraft(profile);
  const member = (key: string, presentIn: number) => ({
    name: localOf(key),
    namespace: parseNameKey(key).namespace,
    presentIn,
  });
  const elements = Array.from(draft.elements(), ({ path, usage }): ElementEvidence => {
    const { count, documents, hasText, text, attributes, children, open } = usage;
    return {
      path,
      count,
      documents,
      ...(hasText && children.size === 0 && !open && { text: valueEvidence(text) }),
      attributes: sortedEntries(attributes).map(([key, own]) => ({
        ...member(key, own.count),
        values: valueEvidence(own.values),
      })),
      children: sortedEntries(children).map(([key, own]) => ({
        ...member(key, own.count),
        occurrences: occurrencesOf(own),
        repeatedIn: own.repeaters,
      })),
    };
  });
  const documents = draft.usage(DOCUMENT).count;
  return { format: "xmlkit-infer-report", version: 1, documents, elements, outliers, refused, edits };
}
