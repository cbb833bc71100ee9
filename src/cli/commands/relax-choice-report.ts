// The report of `relax-choice` for people: each repeated group before and after, and what the change gives up.
import type { RelaxationGap, RelaxedPlace, RelaxReport } from "../../relax/index.js";
import { clipped, placeOf, plural } from "../../support/diagnostic.js";
import { parseNameKey } from "../../support/qname.js";
import { type Line, styled } from "../lines.js";

/** A longer content model is cut short. The JSON report has each in full. */
const LONGEST_MODEL = 400;

/** The report for people, a paragraph at a time. */
export function* reportLines({ places, otherLists }: RelaxReport): Generator<Line[]> {
  for (const place of places) yield [...placeLines(place), ""];
  for (const list of otherLists) {
    yield [[styled("note", "cyan", "bold"), ` ${placeOf(list)} in ${list.type}: ${list.reason.message}`]];
  }
  if (otherLists.length > 0) yield [""];
  const relaxed = places.filter(({ outcome }) => outcome === "relaxed").length;
  if (places.length === 0) yield ["No choice repeats, so nothing changed."];
  else
    yield [
      `Relaxed ${relaxed} of ${plural(places.length, "place")}.${relaxed > 0 ? " Keep validating against the original." : ""}`,
    ];
}

function placeLines(place: RelaxedPlace): Line[] {
  const { outcome, before } = place;
  const heading = [
    styled(outcome, outcome === "left" ? "yellow" : "green", "bold"),
    ` ${placeOf(place)} in ${place.type}`,
  ];
  if (place.outcome === "left") return [heading, `  content  ${clip(before)}`, `  reason   ${place.reason.message}`];
  return [
    heading,
    `  before   ${clip(before)}`,
    `  after    ${clip(place.after)}`,
    ...place.losses.map(
      ({ code, message }): Line =>
        code === "order" ? `  note     ${message}` : ["  ", styled("warning", "yellow"), `  ${message}`],
    ),
    ...place.gaps.map((gap) => `  gap      ${describeGap(gap)}`),
  ];
}

function describeGap({ message, example, partial }: RelaxationGap): string {
  if (!example) return message;
  const runs = example.map(({ name, count }) => {
    const tag = `<${parseNameKey(name).local}/>`;
    return count > 4 ? `${tag}×${count}` : tag.repeat(count);
  });
  return `${message}; for example, the result allows ${runs.length === 0 ? "no children" : clip(runs.join(""))}${partial ? " at this place" : ""}`;
}

function clip(text: string): string {
  return clipped(text, LONGEST_MODEL);
}
