// Makes invalid documents out of valid ones, each with one fault that a comment names.
//
//   fault.ts        the kinds of fault
//   structure.ts    elements and attributes that are missing, unknown or misplaced
//   values.ts       values that break their type
//   identity.ts     IDs, keys and keyrefs
import { type BuiltElement, copyOf, elementsIn, type FinishOptions, printInstance } from "../../instances/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { append } from "../../support/memo.js";
import type { Random } from "../../support/random.js";
import { exactRules } from "../../validate/grammars.js";
import { ValidationSeries } from "../../validate/index.js";
import { commentMarkup, xmlDeclaration } from "../../xml/tags.js";
import type { Alternatives } from "../alternatives.js";
import { FAULT_KINDS, type FaultKind, type Mutation, type MutationFinder } from "./fault.js";
import { mutationsOfIdentity } from "./identity.js";
import { mutationsOfChildren, mutationsOfElement } from "./structure.js";
import { mutationsOfValues } from "./values.js";

export interface SampleFault {
  readonly kind: FaultKind;
  /** What is wrong, as the comment at the top of the document says it. */
  readonly description: string;
  /** The one error that `validate` reports. */
  readonly error: Diagnostic;
}

export interface FaultyDocument {
  readonly text: string;
  readonly fault: SampleFault;
}

const FINDERS: readonly MutationFinder[] = [
  mutationsOfChildren,
  mutationsOfElement,
  mutationsOfValues,
  mutationsOfIdentity,
];

/** A mutation may break a second rule, as when it removes a key that is referred to. This many of a kind are tried. */
const MOST_TRIES = 8;
/** Faults are sought in this many elements of a document. */
const MOST_ELEMENTS = 3000;

export class FaultMaker {
  /** The descriptions of the mutations that were tried. Others come first, so that the faults spread over the schema. */
  private readonly tried = new Set<string>();

  constructor(
    private readonly alternatives: Alternatives,
    private readonly random: Random,
    private readonly options: FinishOptions,
  ) {}

  /** One document for each of these kinds of fault that the valid document has a place for. */
  *faultsIn(root: BuiltElement, kinds: readonly FaultKind[] = FAULT_KINDS): Generator<FaultyDocument> {
    const byKind = new Map<FaultKind, Mutation[]>();
    for (const element of [...elementsIn(root)].slice(0, MOST_ELEMENTS)) {
      for (const find of FINDERS) for (const each of find(element, this.alternatives)) append(byKind, each.kind, each);
    }
    for (const kind of kinds) {
      const wasTried = ({ description }: Mutation): number => Number(this.tried.has(description));
      const mutations = this.random.shuffled(byKind.get(kind) ?? []).sort((a, b) => wasTried(a) - wasTried(b));
      for (const mutation of mutations.slice(0, MOST_TRIES)) {
        this.tried.add(mutation.description);
        const document = this.documentWith(mutation, root);
        if (!document) continue;
        yield document;
        break;
      }
    }
  }

  /** Undefined unless the validator finds exactly one error. */
  private documentWith(
    { kind, description, element, apply }: Mutation,
    root: BuiltElement,
  ): FaultyDocument | undefined {
    const copies = copyOf(root);
    const marked = apply(copies.get(element) as BuiltElement);
    if (marked?.parent) marked.commentBefore = "The fault is in the next element";
    const prolog = `${xmlDeclaration()}${commentMarkup(` Invalid (${kind}): ${description} `)}\n`;
    const text = printInstance(copies.get(root) as BuiltElement, { ...this.options, prolog });
    const series = new ValidationSeries(exactRules(this.alternatives.schema), {
      limits: this.options.limits,
      maxErrors: 2,
    });
    const { diagnostics, checked } = series.validateWhole(text, "<sample>");
    if (diagnostics.length !== 1 || checked === false) return undefined;
    return { text, fault: { kind, description, error: diagnostics[0] } };
  }
}
