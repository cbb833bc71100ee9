// Builds the document that a probe describes. The route gives the elements from the root down to the one at issue, the
// probe says what is special about that element, and the builder fills in the rest.
import {
  ANYWHERE,
  type BuiltElement,
  type BuiltValue,
  CannotBuild,
  elementsIn,
  findOrAdd,
  keep,
  literalValue,
  type NamedChild,
} from "../../instances/index.js";
import { opposite, type Side } from "../../pairing/index.js";
import { nameKey, type QName } from "../../support/qname.js";
import type { PairEdge, Probe, ProbeValue } from "../compare/pairs.js";
import { applyIdentityProbe, applyIdProbe } from "./identity-probes.js";
import { steerToRows } from "./rows.js";
import type { WitnessBuilder, WitnessElement } from "./witness-builder.js";

const UNREACHABLE = "no valid document was found that reaches it";

/** The root of a document of the side `from`. Throws CannotBuild. */
export function applyProbe(
  builder: WitnessBuilder,
  from: Side,
  route: readonly PairEdge[],
  probe: Probe,
): BuiltElement {
  let root: WitnessElement | undefined;
  /** The element that the route has reached. */
  let focus: WitnessElement | undefined;
  const setChildren = (children: readonly NamedChild[]): BuiltElement[] => {
    if (focus) return builder.setChildren(focus, children);
    root = builder.create(children[0]);
    return [root];
  };
  for (const { siblings, selects, to } of route) {
    const content = siblings?.(from);
    if (siblings && !content) throw new CannotBuild(UNREACHABLE);
    if (content) focus = setChildren(content.children)[content.at];
    if (focus && selects) {
      const rows = [selects[from], selects[opposite(from)]];
      const [{ declaration }, other] = rows;
      const { type } = builder.contents.costs.instanceOf(declaration);
      Object.assign(focus, { declaration, type, rows, otherType: other.declaration.type, nil: undefined });
    }
    if (focus && to.types)
      Object.assign(focus, { type: to.types[from], otherType: to.types[opposite(from)], nil: undefined });
  }
  if (focus && probe.type) Object.assign(focus, { type: probe.type, otherType: undefined, nil: undefined });
  const children = probe.children && setChildren(probe.children);
  if (children && probe.childType) {
    const { at, type } = probe.childType;
    keep(Object.assign(children[at], { type, otherType: undefined, nil: undefined }));
  }
  if (!root) throw new CannotBuild(UNREACHABLE);
  focus ??= root;
  keep(focus);
  if (probe.nil !== undefined) focus.nil = probe.nil;
  if (probe.text) focus.text = literalValue(probe.text);
  if (probe.without) focus.lacks = nameKey(probe.without);
  const value = probe.value && setValue(builder, focus, probe.value);
  for (const name of probe.attributes ?? []) builder.attribute(focus, name);
  builder.complete(root);
  for (const element of elementsIn(root)) steerToRows(builder, element);
  if (probe.inherited) addHeir(builder, focus, probe.inherited);
  if (value && probe.value?.id) applyIdProbe(builder, root, focus, value, probe.value.id);
  if (probe.identity) applyIdentityProbe(builder, from, focus, probe.identity);
  return root;
}

/** Adds a descendant whose type alternatives read an attribute that it may inherit. */
function addHeir(builder: WitnessBuilder, ancestor: WitnessElement, name: QName): void {
  const reads = ({ tables = [] }: WitnessElement): boolean =>
    tables.some(({ alternatives }) => alternatives.some(({ test }) => test.compiled.reach.attribute(name)));
  const heir = findOrAdd(builder, ancestor, ANYWHERE, (each) => (each !== ancestor && reads(each) ? each : undefined));
  // The search may still give it another type.
  if (heir) heir.isKept = false;
}

function setValue(
  builder: WitnessBuilder,
  element: BuiltElement,
  { attribute, text }: ProbeValue,
): BuiltValue | undefined {
  if (attribute) return builder.attribute(element, attribute, text);
  // The element holds its text alone. Where its content is mixed, no type restricts that text.
  builder.setChildren(element, []);
  element.text =
    builder.text(element, text) ?? literalValue(text ?? element.declaration.valueConstraint?.lexical ?? "a");
  return element.text;
}
