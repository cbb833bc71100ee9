// Finds children among which one falls to a wildcard that gives way to other particles, as those of XSD 1.1 do.
// In `a?, xs:any`, only a second <a> reaches the wildcard, so the answer for the name `a` is `a a`.
import { type ContentState, keyOfState } from "../../content/index.js";
import type { ChildInContent, SmallestContent } from "../../instances/index.js";
import { type NameTrail, namesAlong } from "../../pairing/index.js";
import { type ContentIndex, type ContentLeaf, type LeafTerm, openLeafOf } from "../../schema/index.js";
import type { QName } from "../../support/qname.js";

const MOST_STATES = 5000;

interface SearchState extends NameTrail {
  readonly state: ContentState<LeafTerm>;
}

/** A breadth-first search of the automaton. Undefined if the wildcard never takes the name. */
export function wordThrough(
  contents: SmallestContent,
  content: ContentIndex,
  leaf: ContentLeaf,
  name: QName,
): ChildInContent | "too-large" | undefined {
  const automaton = content.automaton();
  const nextNames = (state: ContentState<LeafTerm>, needed: boolean): QName[] =>
    automaton
      .expected(state, { needed })
      .filter(({ particle }) => particle !== openLeafOf(content) && contents.termCost(particle.term) < Infinity)
      .map(({ particle }) => contents.child(particle.term).name);
  const reached = new Map<string, SearchState>([["", { state: automaton.start }]]);
  for (const at of reached.values()) {
    if (reached.size > MOST_STATES) return "too-large";
    const step = automaton.step(at.state, name);
    if (step?.particle === leaf) {
      const before = namesAlong(at);
      const names = [...before, name];
      for (let state: ContentState<LeafTerm> | undefined = step.state; state && state.missing > 0; ) {
        const next: QName | undefined = nextNames(state, true).at(0);
        state = next && automaton.step(state, next)?.state;
        if (next) names.push(next);
      }
      const children = contents.read(content, names);
      if (children) return { children, at: before.length };
    }
    for (const each of nextNames(at.state, false)) {
      const { state } = automaton.step(at.state, each) ?? {};
      const key = state && keyOfState(state.configurations);
      if (state && key !== undefined && !reached.has(key)) reached.set(key, { state, last: { name: each, from: at } });
    }
  }
  return undefined;
}
