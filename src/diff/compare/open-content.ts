// Compares the open content of two types (XSD 1.1 Part 1 §3.4.4.3): a wildcard for the children that the content
// model itself does not take.
import { checkInclusion } from "../../content/index.js";
import { namesOf } from "../../instances/index.js";
import { both, opposite } from "../../pairing/index.js";
import { type ContentIndex, type LeafTerm, leafNames, type OpenContent } from "../../schema/index.js";
import { allowSameNames, describeWildcard } from "./element-wildcards.js";
import type { Difference } from "./pairs.js";
import { type ContentComparison, refusedContents } from "./refused-contents.js";

export function haveSameOpenContent([{ openContent: a }, { openContent: b }]: readonly ContentIndex[]): boolean {
  return a && b ? a.mode === b.mode && allowSameNames(a.wildcard, b.wildcard) : a === b;
}

export function compareOpenContent(models: ContentComparison): Difference[] {
  const { comparison, contents } = models;
  if (haveSameOpenContent(contents)) return [];
  const [was, is] = contents.map(({ openContent }) => openContent && describe(openContent));
  const against = both((from) => {
    const { particle, openContent } = contents[from];
    const view = comparison.views[from];
    // Give this side's model the other side's open content, and see which contents it loses by that alone.
    const theirs = { particle, names: leafNames, openContent: contents[opposite(from)].openContent };
    const answer =
      openContent &&
      checkInclusion<LeafTerm>(
        { particle, names: view.usableNamesIn(contents[from]), openContent },
        theirs,
        comparison.limits,
      );
    if (answer?.verdict !== "excluded") return undefined;
    return refusedContents(models, from, [view.read(contents[from], namesOf(answer.word))]);
  });
  const sources = both((side) => contents[side].openContent?.wildcard.source ?? models.sources[side]);
  return [
    {
      id: was && is ? "open-content-changed" : is ? "open-content-added" : "open-content-removed",
      // A default open content is one change, however many types it reaches.
      key: contents.map(({ openContent }) => openContent?.wildcard.source),
      subject: was ?? is ?? "",
      detail: is,
      label: "/*",
      sources,
      against,
      tentative: was === is,
      about: [
        ...models.types,
        ...contents.flatMap(({ openContent }) => (openContent ? [openContent, openContent.wildcard] : [])),
      ],
    },
  ];
}

function describe({ mode, wildcard }: OpenContent): string {
  return `elements in ${describeWildcard(wildcard)} ${mode === "suffix" ? "after" : "among"} the children`;
}
