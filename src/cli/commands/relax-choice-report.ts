// The report of `relax-choice` for people: each repeated group before and after, and what the change gives up.
import { join } from "node:path";
import { describeInterleaving, type RelaxationGap, type RelaxedPlace, type RelaxReport } from "../../relax/index.js";
import { clipped, placeOf, plural } from "../../support/diagnostic.js";
import { parseNameKey } from "../../support/qname.js";
import { type Line, styled } from "../lines.js";

/** A longer content model is cut short. The JSON report has each in full. */
const LONGEST_MODEL = 400;

/**
 * The report for people, a paragraph at a time.
 * @param folder the output folder, if there is one
 * @param isExact whether the result accepts the same documents as the original
 */
export function* reportLines(
  { places, otherLists, fixes, views }: RelaxReport,
  folder = "",
  isExact = false,
): Generator<Line[]> {
  for (const place of places) {
    const isAsAsked = place.outcome === "left" && place.reason.code === "keep-order" && !place.interleaved;
    if (!isAsAsked) yield [...placeLines(place), ""];
  }
  // For a binder, the lists that remain are no news: they have views, or serve as they are.
  const notes = fixes ? [] : otherLists;
  for (const list of notes) {
    yield [[styled("note", "cyan", "bold"), ` ${placeOf(list)} in ${list.type}: ${list.reason.message}`]];
  }
  if (notes.length > 0) yield [""];
  for (const fix of fixes ?? []) {
    const heading = [styled("fixed", "green", "bold"), ` ${placeOf({ ...fix, file: join(folder, fix.file) })}`];
    yield [heading, `  problem  ${fix.problem}`, `  now      ${fix.remedy}`, ""];
  }
  const relaxed = places.filter(({ outcome }) => outcome === "relaxed").length;
  const use = isExact
    ? " The result is XSD 1.1, and accepts the same documents."
    : " Keep validating against the original.";
  const advice = relaxed > 0 ? use : "";
  if (places.length > 0) yield [`Relaxed ${relaxed} of ${plural(places.length, "place")}.${advice}`];
  else if (!fixes) yield ["No choice repeats, so nothing changed."];
  if (views && places.some((place) => place.outcome === "relaxed" && place.losses.length > 0)) {
    yield [
      "The rewritten places lose the order of their members. Where it matters, use --samples, --keep or --keep-order.",
    ];
  }
  if (fixes?.length) yield [`Fixed ${plural(fixes.length, "fault")} that the classes would have.`];
  const getters = views?.reduce((sum, list) => sum + list.getters.length, 0);
  if (views && getters) yield [`Gave ${plural(getters, "typed view")} to ${plural(views.length, "ordered list")}.`];
}

function placeLines(place: RelaxedPlace): Line[] {
  const { outcome, before } = place;
  const heading = [
    styled(outcome, outcome === "left" ? "yellow" : "green", "bold"),
    ` ${placeOf(place)} in ${place.type}`,
  ];
  if (place.outcome === "left") {
    const { reason, interleaved } = place;
    const lines = [heading, `  content  ${clip(before)}`, `  reason   ${reason.message}`];
    if (!interleaved) return lines;
    const { example } = interleaved;
    if (reason.code !== "interleaved") lines.push(`  note     ${describeInterleaving(interleaved)}`);
    return [...lines, `  example  ${placeOf(example)} has <${example.element}> after <${example.after}>`];
  }
  return [
    heading,
    `  before   ${clip(before)}`,
    `  after    ${clip(place.after)}`,
    ...(place.assertion ? [`  assert   ${clip(place.assertion)}`] : []),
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
