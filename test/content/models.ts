import fc from "fast-check";

export const named = (local, namespace = "") => ({ namespace, local });
export const namesOf = (leaf) => leaf.constraint ?? leaf.names;
export const element = (local, min = 1, max = 1) => ({ min, max, term: { kind: "element", names: [named(local)] } });
export const wildcard = (variety, namespaces, min = 1, max = 1) => ({
  min,
  max,
  term: { kind: "wildcard", constraint: { variety, namespaces } },
});
export const group = (kind, particles, min = 1, max = 1) => ({ min, max, term: { kind, particles } });
export const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const word = (text) => [...text].map((letter) => named(letter));

/** Reads a model such as `(a, b?){2,3} | c`, with `&` for an all-group. */
export function model(text) {
  const tokens = text.match(/\{[^}]*\}|\S/g);
  const kinds = { ",": "sequence", "|": "choice", "&": "all" };
  function members() {
    const particles = [item()];
    let kind = "sequence";
    while (kinds[tokens[0]]) {
      kind = kinds[tokens.shift()];
      particles.push(item());
    }
    tokens.shift();
    return group(kind, particles);
  }
  function item() {
    const token = tokens.shift();
    const particle = token === "(" ? members() : element(token);
    if (!/^[?*+{]/.test(tokens[0] ?? "")) return particle;
    const mark = tokens.shift();
    const [min, max = min] =
      { "?": [0, 1], "*": [0, Infinity], "+": [1, Infinity] }[mark] ?? JSON.parse(`[${mark.slice(1, -1)}]`);
    return { ...particle, min, max };
  }
  return members();
}

export const ALPHABET = [named("a"), named("b"), named("c"), named("z", "urn:x")];

const bounds = fc.constantFrom(
  [1, 1],
  [1, 1],
  [1, 1],
  [0, 1],
  [0, 1],
  [0, Infinity],
  [1, Infinity],
  [2, 2],
  [2, 2],
  [3, 3],
  [1, 2],
  [2, 3],
  [0, 2],
  [2, Infinity],
  [0, 0],
);
const counted = (terms, range = bounds) => fc.tuple(terms, range).map(([term, [min, max]]) => ({ min, max, term }));
const elements = fc
  .constantFrom("a", "b", "c", "a", "b", "c", "ab")
  .map((letters) => ({ kind: "element", names: word(letters) }));
const wildcards = fc.constantFrom(wildcard("not", [""]).term, wildcard("not", []).term, wildcard("only", [""]).term);
const leaves = fc.oneof({ weight: 9, arbitrary: elements }, { weight: 1, arbitrary: wildcards });
const nested = (depth) => {
  if (depth === 0) return counted(leaves);
  const particles = fc.array(fc.oneof(counted(leaves), nested(depth - 1)), { maxLength: 3 });
  return counted(fc.record({ kind: fc.constantFrom("sequence", "choice"), particles }));
};
const optional = fc.constantFrom([0, 1], [1, 1]);
const allGroups = counted(
  fc.record({ kind: fc.constant("all"), particles: fc.array(counted(elements, optional), { maxLength: 3 }) }),
  optional,
);
export const models = fc.oneof({ weight: 5, arbitrary: nested(3) }, { weight: 1, arbitrary: allGroups });

export function wordsUpTo(length, alphabet = ALPHABET) {
  const words = [[]];
  for (const start of words) if (start.length < length) words.push(...alphabet.map((name) => [...start, name]));
  return words;
}

export function leafMatches({ names, constraint }, { namespace, local }) {
  if (constraint) return constraint.namespaces.includes(namespace) === (constraint.variety === "only");
  return names.some((name) => name.local === local && name.namespace === namespace);
}

/** The judge: Part 1 §3.9.4 and §3.8.4 as they are written, trying every way to split the word. */
export function bruteForce(particle, names) {
  const ofParticle = ({ min, max, term }, starts) => {
    const ends = new Set(min === 0 ? starts : []);
    let current = starts;
    for (let round = 1; round <= Math.min(max, min + names.length) && current.length > 0; round++) {
      current = [...new Set(ofTerm(term, current))];
      if (round >= min) for (const end of current) ends.add(end);
    }
    return [...ends];
  };
  const ofTerm = (term, starts) => {
    const { kind, particles } = term;
    if (!particles) return starts.filter((at) => at < names.length && leafMatches(term, names[at])).map((at) => at + 1);
    if (kind === "choice") return particles.flatMap((member) => ofParticle(member, starts));
    if (kind === "sequence" || particles.length === 0)
      return particles.reduce((at, member) => ofParticle(member, at), starts);
    return particles.flatMap((member, i) =>
      ofTerm({ kind, particles: particles.toSpliced(i, 1) }, ofParticle(member, starts)),
    );
  };
  return ofParticle(particle, [0]).includes(names.length);
}
