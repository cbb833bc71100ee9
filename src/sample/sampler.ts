// Makes the documents of one root: the readable one, the smallest one, varied ones, and invalid ones.
import { CannotBuild, type FinishOptions, MOST_ELEMENTS, placesAt } from "../instances/index.js";
import type { ElementDeclaration } from "../schema/index.js";
import { type Diagnostic, errorAt, noteAt, startOf } from "../support/diagnostic.js";
import { SampleError, UsageError } from "../support/errors.js";
import type { Limits } from "../support/limits.js";
import type { Random } from "../support/random.js";
import { xmlDeclaration } from "../xml/tags.js";
import type { Alternatives } from "./alternatives.js";
import { SampleBuilder } from "./builder.js";
import { type Choices, SMALLEST } from "./choices/choices.js";
import { ReadableChoices } from "./choices/readable.js";
import { VariedChoices } from "./choices/varied.js";
import type { Coverage } from "./coverage.js";
import { type Attempt, buildElement, makeValid, unlessImpossible } from "./document.js";
import { noSample } from "./obstacle.js";
import { prefixesFor } from "./prefixes.js";

/** The readable document shows everything everywhere, if that takes no more elements than this. */
const IN_FULL = { elements: 1000, once: false, comments: true } as const;
/** Otherwise it shows each type in full once, from the root down, until it has this many. */
const EACH_ONCE = { elements: 2000, once: true, comments: true } as const;
const WIDTH = 120;

export class Sampler {
  readonly style: FinishOptions;
  /** What the documents leave out. */
  readonly notes: Diagnostic[] = [];

  constructor(
    private readonly alternatives: Alternatives,
    private readonly root: ElementDeclaration,
    private readonly random: Random,
    limits: Limits,
  ) {
    this.style = {
      prefixes: prefixesFor(alternatives.schema),
      prefixesValues: true,
      prolog: xmlDeclaration(),
      width: WIDTH,
      limits,
    };
  }

  readable(): Attempt {
    const { alternatives } = this;
    if (alternatives.contents.costs.instanceOf(this.root).cost > MOST_ELEMENTS) return this.smallest();
    const everything = new ReadableChoices(alternatives, IN_FULL);
    let draft = this.draft(everything);
    if (everything.isCutShort) {
      const eachOnce = new ReadableChoices(alternatives, EACH_ONCE);
      draft = this.draft(eachOnce);
      const cut = eachOnce.isCutShort ? `, and no more of them after ${EACH_ONCE.elements} elements` : "";
      this.note(
        `the schema is large, so the sample shows each type's optional parts only once${cut}`,
        "comments mark where elements are left out; --count makes documents that together use more",
      );
    }
    const attempt = this.validated(draft);
    const broken = attempt?.errors[0] ?? attempt?.removedFor;
    if (broken || !attempt)
      this.note(`some optional parts are left out${broken ? `, since with them ${broken.message}` : ""}`);
    return attempt?.errors.length === 0 ? attempt : this.smallest();
  }

  /** Throws SampleError if not even this one can be made valid. */
  smallest(): Attempt {
    const { root } = this;
    const builder = new SampleBuilder(this.alternatives);
    try {
      const attempt = makeValid(builder, buildElement(builder, root, SMALLEST), this.random, this.style);
      if (attempt.errors.length === 0) return attempt;
      throw this.failure(attempt);
    } catch (error) {
      if (!(error instanceof CannotBuild)) throw error;
      const { reason, declaration = root } = error;
      throw new SampleError([
        noSample(root, { message: `in <${declaration.name.local}>, ${reason}`, source: declaration.source }),
      ]);
    }
  }

  /** @param documentsLeft how many are still to be made, this one included */
  varied(coverage: Coverage, documentsLeft: number): Attempt {
    const draft = this.draft(new VariedChoices(this.alternatives, this.random, coverage, documentsLeft));
    const attempt = this.validated(draft);
    const valid = attempt?.errors.length === 0 ? attempt : this.smallest();
    coverage.record(valid.root, draft.builder.branchesOf);
    return valid;
  }

  /** A document that is not yet validated. It has no root if the choices led to something that cannot be built. */
  private draft(choices: Choices) {
    const builder = new SampleBuilder(this.alternatives);
    return { builder, root: unlessImpossible(() => buildElement(builder, this.root, choices)) };
  }

  private validated({ builder, root }: ReturnType<Sampler["draft"]>): Attempt | undefined {
    return root && unlessImpossible(() => makeValid(builder, root, this.random, this.style));
  }

  private failure({ root, errors }: Attempt): Error {
    const [error] = errors;
    const limit = errors.find((each) => each.code.startsWith("limit-"));
    if (limit) return new UsageError(`the smallest <${root.local}> passes a limit: ${limit.message}`, limit.hint);
    const [{ element }] = placesAt(root, [error.path]);
    const message = `no valid <${root.local}> was found: each that was tried breaks a rule of <${element.local}>: ${error.message}`;
    const at = error.schema ?? element.declaration.source ?? startOf("");
    return new SampleError([
      errorAt(at, "no-sample", message, "the search is not exhaustive; another --seed tries other values"),
    ]);
  }

  private note(message: string, hint?: string): void {
    this.notes.push(noteAt(startOf(""), "sample-shortened", message, hint));
  }
}
