// The choices for a document that a person reads: each optional element and attribute once, and each branch of a choice
// that repeats. Where that would never end or be too long, elements get only what they require, and a comment says so.
import type { BuiltElement } from "../../instances/index.js";
import {
  type AttributeUse,
  type ComplexType,
  contentOf,
  type ElementDeclaration,
  type Particle,
  type TypeDefinition,
} from "../../schema/index.js";
import { listOf } from "../../support/diagnostic.js";
import { childElements } from "../../xml/tree.js";
import type { Alternatives } from "../alternatives.js";
import { ancestorsOf, type Choices, type ContentChoices, MOST_LEVELS, SMALLEST_CONTENT, setType } from "./choices.js";

export interface Detail {
  /** No further element is shown in full once the document has this many. */
  readonly elements: number;
  /** Whether each type and each optional attribute is shown in full only the first time. */
  readonly once: boolean;
  /** Whether comments say what is left out. */
  readonly comments: boolean;
  /** Only this many levels, counted from the root, are shown in full. */
  readonly levels?: number;
}

const FOR_SIZE = " to keep the sample short";

export class ReadableChoices implements Choices {
  readonly order = "breadth-first";
  readonly wantsText = true;
  /** Whether an optional element was left out because the document had reached its size. */
  isCutShort = false;
  private size = 1;
  private readonly inFull = new Set<BuiltElement>();
  /** For each type with children, the first element that shows it in full. */
  private readonly firstInFull = new Map<TypeDefinition, BuiltElement>();
  private readonly shown = new Set<ElementDeclaration | AttributeUse>();
  private hasWildcard = false;

  constructor(
    private readonly alternatives: Alternatives,
    private readonly detail: Detail,
  ) {}

  contentFor(element: BuiltElement): ContentChoices {
    const [usual] = this.alternatives.typesOf(element.declaration);
    const reason = this.reasonToShorten(element, usual ?? element.type);
    if (reason !== undefined) return { ...SMALLEST_CONTENT, finish: () => this.finish(element, reason) };
    if (usual) setType(element, usual);
    this.inFull.add(element);
    if (!this.firstInFull.has(element.type)) this.firstInFull.set(element.type, element);
    return this.fullContent(element);
  }

  wantsAttribute(element: BuiltElement, use: AttributeUse): boolean {
    if (!this.inFull.has(element) || (this.detail.once && this.shown.has(use))) return false;
    this.shown.add(use);
    return true;
  }

  /** Why an element gets only what it requires, as the end of a sentence. Undefined if it is shown in full. */
  private reasonToShorten(element: BuiltElement, type: TypeDefinition): string | undefined {
    const { elements, once, levels = MOST_LEVELS } = this.detail;
    const ancestors = ancestorsOf(element);
    if (ancestors.length >= levels) return FOR_SIZE;
    if (contentOf(type).leaves.length === 0) return undefined;
    const outer = ancestors.find((each) => each.type === type);
    if (outer) return `: they are those of the <${outer.local}> around this one`;
    const first = once ? this.firstInFull.get(type) : undefined;
    if (first) return `: they are those of <${first.local}>${first.parent ? ` in <${first.parent.local}>` : ""}`;
    return this.size < elements ? undefined : FOR_SIZE;
  }

  private fullContent(element: BuiltElement): ContentChoices {
    const taken = new Set<ElementDeclaration>();
    const isMissing = (declaration: ElementDeclaration): boolean => !taken.has(declaration);
    const isNew = (declaration: ElementDeclaration): boolean => !this.shown.has(declaration);
    const { elementsIn } = this.alternatives;
    const having = (offered: readonly Particle[], test: typeof isNew) =>
      offered.find((branch) => elementsIn(branch).some(test));
    return {
      wantsRound: (particle, rounds) => {
        if (particle.term.kind === "wildcard") return rounds === 0 && this.showsWildcard(element.type as ComplexType);
        return rounds === 0 || elementsIn(particle).some(isMissing);
      },
      branch: (offered) => having(offered, isNew) ?? having(offered, isMissing),
      element: (offered) => {
        const chosen = offered.find(isNew) ?? offered.find(isMissing) ?? offered[0];
        taken.add(chosen);
        this.shown.add(chosen);
        return chosen;
      },
      finish: () => this.finish(element),
    };
  }

  /** Made-up elements say little, so there is one in a document, and one in each element that would else be empty. */
  private showsWildcard(type: ComplexType): boolean {
    if (contentOf(type).declared.size === 0) return type.content.variety !== "mixed";
    const isFirst = !this.hasWildcard;
    this.hasWildcard = true;
    return isFirst;
  }

  private finish(element: BuiltElement, reason?: string): void {
    const children = childElements(element);
    this.size += children.length;
    const present = new Set(children.map(({ declaration }) => declaration));
    const absent = this.alternatives.elementsIn(contentOf(element.type).particle).filter((each) => !present.has(each));
    if (absent.length === 0) return;
    this.isCutShort ||= reason === FOR_SIZE;
    if (!this.detail.comments) return;
    const names = [...new Set(absent.map(({ name }) => `<${name.local}>`))];
    element.commentInside =
      reason === undefined ? `Other choices here: ${listOf(names, "or", 6)}` : `Further elements are left out${reason}`;
  }
}
