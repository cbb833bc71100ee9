// Listens to the validation of the samples, and notes for `--keys` which fields are unique in every document, and which
// only ever hold the values of another. The validator gives typed values, so 1 and 1.0 are equal here as in a key.
import { valueKey } from "../../datatypes/index.js";
import { remember } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import type { AssessedValue, ElementAssessment, ValidationListener } from "../../validate/listener.js";
import type { XmlName } from "../../xml/events.js";

/** The elements at the end of one path from a root. */
export class PathNode {
  count = 0;
  readonly children = new Map<string, PathNode>();
  readonly attributes = new Map<string, KeyField>();
  text: KeyField | undefined;

  constructor(
    readonly steps: readonly QName[],
    readonly parent?: PathNode,
  ) {}
}

/** An attribute of the elements at a path, or their text. */
export class KeyField {
  count = 0;
  /** Whether each value is a short string or a number, which validators agree how to compare. */
  isUsable = true;
  isNumber = false;
  isUnique = true;
  /** Whether no two values had the same owner. */
  isSingle = true;
  /** How many values were in a document with another, and so could have been a duplicate. */
  trials = 0;
  /** The number of different values in each document, summed. */
  variety = 0;
  /** The unique fields that have had all of this one's values, in every document. Undefined before the first. */
  targets: KeyField[] | undefined;
  /** The values in the current document. */
  readonly values = new Set<string>();
  lastOwner = 0;

  /** @param owner the elements that a key on this field would select */
  constructor(
    readonly node: PathNode,
    readonly owner: PathNode,
    readonly attribute?: QName,
  ) {}
}

const LONGEST_KEY = 200;
/** Deeper paths come from recursion, which a fixed path cannot follow. */
const DEEPEST = 8;

export class KeyCandidates implements ValidationListener {
  readonly fields: KeyField[] = [];
  /** The roots whose declaration also serves an inner element, where a constraint on it would apply too. */
  readonly nestedRoots = new Set<string>();
  private readonly document = new PathNode([]);
  private readonly open: { node: PathNode | undefined; nillable: boolean }[] = [];
  private readonly touched = new Set<KeyField>();

  startElement({ name, declaration, depth }: ElementAssessment): void {
    if (depth > 1 && declaration?.scope === "global") this.nestedRoots.add(name.key);
    const parent = depth === 1 ? this.document : this.open[depth - 2].node;
    const node =
      parent && depth <= DEEPEST
        ? remember(parent.children, name.key, () => new PathNode([...parent.steps, name], parent))
        : undefined;
    if (node) node.count++;
    if (node && !declaration) this.textOf(node).isUsable = false;
    this.open.push({ node, nillable: declaration?.nillable ?? false });
  }

  attribute(name: XmlName, declaration: unknown, value: AssessedValue): void {
    const node = this.open.at(-1)?.node;
    if (!node || !declaration) return;
    this.add(
      remember(node.attributes, name.key, () => this.listed(new KeyField(node, node, name))),
      value,
    );
  }

  value(value: AssessedValue): void {
    const { node, nillable } = this.open[this.open.length - 1];
    if (!node) return;
    const field = this.textOf(node);
    // Part 1 §3.11.4: the field of a key cannot be nillable.
    if (nillable) field.isUsable = false;
    this.add(field, value);
  }

  endElement(): void {
    this.open.pop();
    if (this.open.length > 0) return;
    const fields = [...this.touched].filter(({ isUsable }) => isUsable);
    const unique = fields.filter(({ isUnique }) => isUnique);
    for (const field of fields) {
      const values = [...field.values];
      field.variety += values.length;
      if (values.length > 1) field.trials += values.length;
      field.targets = (field.targets ?? unique).filter(
        (key) => key !== field && values.every((each) => key.values.has(each)),
      );
    }
    for (const field of this.touched) field.values.clear();
    this.touched.clear();
  }

  private textOf(node: PathNode): KeyField {
    node.text ??= this.listed(new KeyField(node, node.parent as PathNode));
    return node.text;
  }

  private listed(field: KeyField): KeyField {
    this.fields.push(field);
    return field;
  }

  private add(field: KeyField, assessed: AssessedValue): void {
    const { type, text } = assessed;
    const isComparable = type.primitive === "string" || type.primitive === "decimal";
    const value =
      field.isUsable &&
      isComparable &&
      text !== "" &&
      text === text.trim() &&
      text.length <= LONGEST_KEY &&
      assessed.parse();
    if (!value) {
      field.isUsable = false;
      return;
    }
    const key = valueKey(value);
    field.count++;
    field.isNumber = type.primitive === "decimal";
    field.isSingle &&= field.lastOwner !== field.owner.count;
    field.lastOwner = field.owner.count;
    field.isUnique &&= !field.values.has(key);
    field.values.add(key);
    this.touched.add(field);
  }
}
