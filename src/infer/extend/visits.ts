// Pairs the elements of the samples with their declarations. The validator does so too, but after an error it guesses
// what was meant, and an edit must not rest on a guess. Here an element that its parent does not name is not visited.
import {
  childDeclaration,
  contentOf,
  type ElementDeclaration,
  findType,
  type LeafTerm,
  type Schema,
  type TypeDefinition,
} from "../../schema/index.js";
import type { Limits } from "../../support/limits.js";
import { parseNil } from "../collect/xsi-attributes.js";
import type { SchemaOptions } from "../options.js";
import { chosenType, handedDown, type InheritedAttributes } from "./alternatives.js";
import { type SampleElement, xsiValue } from "./sample-tree.js";

export interface Visit {
  readonly element: SampleElement;
  readonly declaration: ElementDeclaration;
  /** The type after `xsi:type`, or else the one that an alternative chooses. */
  readonly type: TypeDefinition;
  readonly nil: boolean;
  /** The type of the parent, if there is one. */
  readonly outer?: TypeDefinition;
}

/** What one round of `--extend` works with. */
export interface Round {
  readonly schema: Schema;
  readonly roots: readonly SampleElement[];
  readonly options: SchemaOptions;
  readonly limits: Limits;
}

/** The declared elements, in document order. */
export function* visitsOf({ schema, roots, limits }: Round): Generator<Visit> {
  const pending = roots.toReversed().map((element) => ({
    element,
    declaration: schema.elements.get(element.name.key),
    outer: undefined as TypeDefinition | undefined,
    inherited: new Map() as InheritedAttributes,
  }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { element, declaration, outer } = next;
    const type =
      statedType(schema, element) ?? (declaration && chosenType(declaration, element, next.inherited, limits));
    const inherited = schema.xsdVersion === "1.1" ? handedDown(type, element, next.inherited) : next.inherited;
    if (declaration && type)
      yield { element, declaration, type, outer, nil: parseNil(xsiValue(element, "nil") ?? "") === true };
    const terms = type && element.children.length > 0 ? matchedTerms(type, element) : [];
    for (const [index, child] of [...element.children.entries()].reverse()) {
      const term = terms[index] ?? (type && contentOf(type).automaton().particleFor(child.name)?.term);
      // Inside an element that a lax wildcard lets in, global declarations still apply.
      const found = type
        ? term && childDeclaration(schema, term, child.name)
        : (schema.elements.get(child.name.key) ?? "lax");
      if (found === "lax") pending.push({ element: child, declaration: undefined, outer: type, inherited });
      else if (typeof found === "object") pending.push({ element: child, declaration: found, outer: type, inherited });
    }
  }
}

/** The term that matches each child, as far as the content model accepts the children. */
export function matchedTerms(type: TypeDefinition, { children }: SampleElement): LeafTerm[] {
  const automaton = contentOf(type).automaton();
  const terms: LeafTerm[] = [];
  let state = automaton.start;
  for (const { name } of children) {
    const step = automaton.step(state, name);
    if (!step) break;
    terms.push(step.particle.term);
    state = step.state;
  }
  return terms;
}

function statedType(schema: Schema, element: SampleElement): TypeDefinition | undefined {
  const [, prefix = "", local] = /^\s*(?:(\S+):)?(\S+)\s*$/.exec(xsiValue(element, "type") ?? "") ?? [];
  const namespace = element.scope.resolvePrefix(prefix);
  return local === undefined || namespace === undefined ? undefined : findType(schema, { namespace, local });
}
