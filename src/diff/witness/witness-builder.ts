// Builds the elements of a witness. They are valid under one side. Where there is a choice, they are valid under the
// other side too, so that the one change at issue is the only reason why that side refuses the document.
import { sampleContext } from "../../datatypes/compare/index.js";
import { isValid, type SimpleType } from "../../datatypes/index.js";
import {
  type BuiltElement,
  type BuiltValue,
  clearElement,
  ElementBuilder,
  type NamedChild,
  namesOf,
  type SmallestContent,
} from "../../instances/index.js";
import {
  type AttributeUse,
  attributeSlot,
  contentOf,
  type ElementDeclaration,
  effectiveType,
  simpleContentOf,
  type TypeDefinition,
  type TypeTable,
  usesOf,
} from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import { nameKey, type QName } from "../../support/qname.js";
import { type Row, rowsOf } from "../assertions/alternatives.js";
import { haveSameNames } from "../view/view.js";

export interface WitnessElement extends BuiltElement {
  /** The element's type on the other side, where that is known. */
  otherType?: TypeDefinition;
  /** The `nameKey` of an attribute that is left out on purpose, though the other side requires it. */
  lacks?: string;
  /** The element's own declaration, if that has type alternatives. `declaration` then has the type of one of them. */
  tabled?: ElementDeclaration;
  /** For an element on the route: the row of its type table that it must be given here, and then on the other side. */
  rows?: readonly Row[];
  /** The type alternatives that either side has for the element. */
  tables?: readonly TypeTable[];
}

export interface WitnessValue extends BuiltValue {
  /** The value's type on the other side, where that is known. */
  readonly otherType?: SimpleType;
}

export class WitnessBuilder extends ElementBuilder {
  /** The children that were chosen, by an element's type on this side and then on the other. */
  private readonly sharedWords = new Map<TypeDefinition, Map<TypeDefinition, readonly NamedChild[]>>();

  /** @param suitsBoth with false, no attribute or child is chosen for the sake of the other side */
  constructor(
    contents: SmallestContent,
    private readonly otherSide: SmallestContent,
    private readonly suitsBoth = true,
  ) {
    super(contents);
  }

  override create(child: NamedChild, parent?: WitnessElement, before?: BuiltElement): WitnessElement {
    const declaration = this.cheapestRow(child.declaration);
    const element: WitnessElement = super.create({ name: child.name, declaration }, parent, before);
    const key = nameKey(child.name);
    const counterpart = parent
      ? parent.otherType && contentOf(parent.otherType).declared.get(key)?.[0].declaration
      : this.otherSide.schema.elements.get(key);
    element.otherType = element.type === child.declaration.type ? counterpart?.type : undefined;
    const tables = [child.declaration, counterpart].flatMap((each) => each?.typeTable ?? []);
    if (tables.length > 0) Object.assign(element, { tables, tabled: child.declaration.typeTable && child.declaration });
    return element;
  }

  /** Builds an element again, with the declaration for another of its type alternatives. */
  retype(element: WitnessElement, declaration: ElementDeclaration): void {
    clearElement(element, this.contents.costs.instanceOf(declaration).type);
    this.complete(Object.assign(element, { declaration, otherType: undefined }));
  }

  /** Whether either side requires the attribute that has this `nameKey`. */
  needs(element: WitnessElement, key: string): boolean {
    const use = usesOf(element.type).get(key);
    return use !== undefined && this.needsAttribute(element, key, use);
  }

  /** The default is preferred among equals, since it needs no attributes to select it. */
  private cheapestRow(declaration: ElementDeclaration): ElementDeclaration {
    if (!declaration.typeTable) return declaration;
    const costOf = (each: ElementDeclaration): number => this.contents.costs.instanceOf(each).cost;
    const rows = rowsOf(declaration).map((row) => row.declaration);
    return rows.reduceRight((best, each) => (costOf(each) < costOf(best) ? each : best));
  }

  protected override needsAttribute({ otherType, lacks }: WitnessElement, key: string, use: AttributeUse): boolean {
    if (use.required || !this.suitsBoth) return use.required;
    return otherType !== undefined && key !== lacks && usesOf(otherType).get(key)?.required === true;
  }

  protected override newValue(
    type: SimpleType,
    text: string | undefined,
    owner: WitnessElement,
    attribute?: QName,
  ): WitnessValue {
    const own = super.newValue(type, text, owner, attribute);
    const otherType = this.otherValueType(owner, attribute);
    const context = () => sampleContext(type);
    if (own.pinned || !otherType || otherType === type || isValid(otherType, own.value, context())) {
      return { ...own, otherType };
    }
    const [theirs] = this.textsOf(otherType);
    return { ...own, otherType, value: theirs !== undefined && isValid(type, theirs, context()) ? theirs : own.value };
  }

  protected override chooseChildren(element: WitnessElement): readonly NamedChild[] | undefined {
    const { type, otherType } = element;
    const own = super.chooseChildren(element);
    if (!own || !otherType || !this.suitsBoth) return own;
    const known = remember(this.sharedWords, type, () => new Map());
    return remember(known, otherType, () => this.childrenOfOtherSide(type, otherType, own) ?? own);
  }

  private otherValueType({ otherType }: WitnessElement, attribute: QName | undefined): SimpleType | undefined {
    if (!otherType || !attribute) return otherType && simpleContentOf(otherType);
    const slot = attributeSlot(this.otherSide.schema, otherType, attribute);
    return slot && effectiveType(slot);
  }

  /** The smallest content of the other side, if it differs from `own` and this side accepts it too. */
  private childrenOfOtherSide(
    type: TypeDefinition,
    otherType: TypeDefinition,
    own: readonly NamedChild[],
  ): NamedChild[] | undefined {
    const theirs = this.otherSide.word(contentOf(otherType));
    if (!theirs || haveSameNames(theirs, own)) return undefined;
    const { costs } = this.contents;
    const shared = this.contents.read(contentOf(type), namesOf(theirs));
    // Each child must be smaller than the whole, or a recursive type would grow for ever.
    const isSmaller = ({ declaration }: NamedChild): boolean => {
      const instance = costs.instanceOf(declaration);
      return contentOf(instance.type).leaves.length === 0 || instance.cost < costs.ofType(type);
    };
    return shared?.every(isSmaller) ? shared : undefined;
  }
}
