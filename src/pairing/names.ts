// What two names say of each other: that they are one name in two spellings, that they are opposites, or that they
// state different units. The word lists are English, as the names in most schemas are.
import { lazy } from "../support/memo.js";

/** Why a value must not be carried from one name to another as it is. */
export type NameConflict = "opposite" | "unit";

/** A name without its case and separators, so that `first_name` and `firstName` give the same. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, "");
}

/** The words of a name in lower case: `maxHTTPTimeout_ms` gives max, http, timeout and ms. */
export function wordsOfName(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+/gu) ?? []).map((word) => word.toLowerCase());
}

export function conflictBetween(old: string, next: string): NameConflict | undefined {
  if (areOpposites(old, next)) return "opposite";
  const [before, after] = [old, next].map((name) => unitsIn(name).join());
  return before && after && before !== after ? "unit" : undefined;
}

/** A table in which commas and line ends separate the entries, and spaces the words of one entry. */
function entriesOf(table: string): string[][] {
  return table.split(/[,\n]/).map((entry) => entry.trim().split(" "));
}

/** Each entry has two sides. A slash separates the words of one side. */
const OPPOSITES = lazy(() =>
  entriesOf(`enable disable, on off, min/minimum/least/lowest/floor max/maximum/most/highest/ceiling
    allow/permit/accept/grant/approve/whitelist/allowlist deny/denied/forbid/forbidden/block/reject/refuse/revoke
    allow/whitelist/allowlist blacklist/blocklist/denylist/prohibit, include/inclusive/inclusion exclude/exclusive/exclusion
    show/shown/visible hide/hidden, start/begin/first/from/since end/stop/finish/last/to/until, open close/lock
    true/yes false/no, required/mandatory optional, public private, internal external, inner/inside outer/outside
    in/input/inbound/incoming/ingress out/output/outbound/outgoing/egress, import export, upload download, up down
    low/lower high/higher/upper, top bottom, left right, front back/rear, above/over below/under, before/pre after/post
    previous/prev next, earliest/oldest latest/newest, old new, ascending/asc descending/desc, positive negative
    plus minus, increase/increment decrease/decrement, add/keep remove/delete/discard, credit debit, buy/buyer sell/seller
    success/pass/ok failure/fail/error, source/src/origin target/destination/dest/dst, sender/send/sent receiver/recipient/receive
    read/readonly write/writable/editable, request response, arrival departure, net gross, online offline, present absent
    active passive/suspend, strict lenient/lax, verbose quiet/silent, encrypt decrypt, encode decode, login logout
    north south, east west, horizontal vertical, width height, latitude/lat longitude/lon/lng, parent child, prefix suffix
    profit/income loss/expense, payer payee, deposit withdrawal, opaque/opacity transparent/transparency, empty full`).map(
    (sides) => sides.map((side) => side.split("/")),
  ),
);

/** Words that turn the rest of a name around, as in `noCache` or `skipValidation`. */
const NEGATION = /^(?:no|not|non|never|dont|without|off|(?:disabl|ignor|exclud|hid)ed?|skip|omit|suppress|prevent)$/;
const NEGATING_PREFIXES = ["un", "in", "im", "il", "ir", "dis", "de", "non", "no", "not", "anti", "a"];
/** Two words that begin with this many equal letters count as forms of one word. */
const STEM_LENGTH = 4;

function areOpposites(old: string, next: string): boolean {
  const [before, after] = [wordsOfName(old), wordsOfName(next)];
  const removed = before.filter((word) => !after.includes(word));
  const added = after.filter((word) => !before.includes(word));
  const [ours, theirs] = [before, after].map((words) => words.filter((word) => !NEGATION.test(word)));
  // `disableCache` is no opposite of `failOnError`, since the rest of the two names has nothing in common.
  const shareAStem = ours.some((a) => theirs.some((b) => a.slice(0, STEM_LENGTH) === b.slice(0, STEM_LENGTH)));
  const areRelated = shareAStem || ours.length === 0 || theirs.length === 0;
  // Two negations cancel out, as in `noCache` and `disableCache`.
  const negations = [...before, ...after].filter((word) => NEGATION.test(word));
  if (areRelated && negations.length % 2 === 1) return true;
  const eitherWay = (test: (a: string, b: string) => boolean): boolean =>
    removed.some((a) => added.some((b) => test(a, b) || test(b, a)));
  return eitherWay(isNegatedBy) || eitherWay(isOpposedBy);
}

/** As `secure` is by `insecure`, and `stateful` by `stateless`. */
function isNegatedBy(word: string, other: string): boolean {
  if (word.length < 3) return false;
  return NEGATING_PREFIXES.some((prefix) => other === prefix + word) || other === `${word.replace(/ful$/, "")}less`;
}

/** As `allowed` is by `denied`. In a name without word breaks the rest must agree, as in `minvalue` and `maxvalue`. */
function isOpposedBy(word: string, other: string): boolean {
  const opposes = (a: string, b: string): boolean =>
    (isFormOf(word, a) && isFormOf(other, b)) || (word.includes(a) && word.replace(a, b) === other);
  return OPPOSITES().some(([ours, theirs]) => ours.some((a) => theirs.some((b) => opposes(a, b))));
}

/** As `allows`, `allowed` and `allowing` are of `allow`. */
function isFormOf(form: string, stem: string): boolean {
  if (form === stem) return true;
  return stem.length > 2 && form.startsWith(stem) && /^(?:s|d|.?ed|.?ing)$/.test(form.slice(stem.length));
}

/** Maps each spelling of a unit to its first. A plural is listed without its final "s", hence "inche". */
const UNITS = lazy(() => {
  const units = entriesOf(`ns nano nanosecond nsec, us µs micro microsecond usec, ms milli millisecond msec millisec
    s sec second, min minute, h hr hour hourly, day daily, week weekly, month monthly, year yr yearly annual
    nm nanometer nanometre, um µm micron micrometer micrometre, mm millimeter millimetre, cm centimeter centimetre
    m meter metre, km kilometer kilometre, in inch inche, ft foot feet, yd yard, mi mile, px pixel, pt point, em, dpi
    mg milligram, g gram, kg kilo kilogram, t ton tonne, oz ounce, lb pound, ml milliliter millilitre, l liter litre, gal gallon
    bit, byte, kb kilobyte, kib, mb megabyte, mib, gb gigabyte, gib, tb terabyte, tib, bps, kbps, mbps, gbps
    c celsius, f fahrenheit, k kelvin, deg degree, rad radian, hz hertz, khz, mhz, ghz, rpm, kmh kph, mph, mps, knot
    w watt, kw kilowatt, mw, hp, wh, kwh, mwh, j joule, kj, cal calorie, kcal, v volt, mv, kv, amp ampere, ma
    pa pascal, hpa, kpa, bar, mbar, psi, percent pct percentage %, permille, ppm, ratio fraction, cent, pence penny
    usd dollar $, eur euro €, gbp £, jpy yen ¥`);
  const currencies = Intl.supportedValuesOf("currency").map((code) => [code.toLowerCase()]);
  return new Map([...currencies, ...units].flatMap((spellings) => spellings.map((each) => [each, spellings[0]])));
});

/** The unit or currency that a word or symbol stands for, in one spelling. */
export function unitNamed(word: string): string | undefined {
  const lower = word.trim().toLowerCase();
  return UNITS().get(lower) ?? UNITS().get(lower.replace(/s$/, ""));
}

function unitsIn(name: string): string[] {
  // In `sizeInBytes`, "in" is no inch.
  const words = wordsOfName(name).filter((word, i, all) => word !== "in" || i === all.length - 1);
  return words.flatMap((word) => unitNamed(word) ?? []);
}
