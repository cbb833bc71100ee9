// Finds the type that an element's alternatives choose (XSD 1.1 Part 1 §3.12.4), so that `--extend` widens that one.
import type { ElementDeclaration, TypeAlternative, TypeDefinition } from "../../schema/index.js";
import { errorAt } from "../../support/diagnostic.js";
import { DocumentError, isLimitOfTest } from "../../support/errors.js";
import type { Limits } from "../../support/limits.js";
import { nameKey, type QName } from "../../support/qname.js";
import type { SampleElement } from "./sample-tree.js";

/** Attributes by `nameKey`. */
export type InheritedAttributes = ReadonlyMap<string, { readonly name: QName; readonly value: string }>;

/** The declared type, for an element that has no alternatives. */
export function chosenType(
  { type, typeTable }: ElementDeclaration,
  element: SampleElement,
  inherited: InheritedAttributes,
  limits: Limits,
): TypeDefinition {
  if (!typeTable) return type;
  const attributes = new Map([...inherited, ...element.attributes.map((each) => [each.name.key, each] as const)]);
  const unprefixed = ({ namespace, local }: QName) => ({ namespace, local, prefix: "" });
  function holds({ test: { library, compiled } }: TypeAlternative): boolean {
    const node = library.PlainNode.element(unprefixed(element.name));
    for (const { name, value } of attributes.values()) node.addAttribute(unprefixed(name), value);
    try {
      return compiled.test(node, { limits });
    } catch (error) {
      if (isLimitOfTest(error)) {
        const message = `<${element.name.local}> could not be checked: ${error.message}`;
        throw new DocumentError([errorAt(element.at, error.code, message, error.hint)]);
      }
      // A test that fails with any other error is false.
      if (error instanceof library.XPathError) return false;
      throw error;
    }
  }
  return typeTable.alternatives.find(holds)?.type ?? typeTable.defaultType;
}

/** §3.3.5.6: what the children of an element inherit, from it and from its ancestors. */
export function handedDown(
  type: TypeDefinition | undefined,
  element: SampleElement,
  inherited: InheritedAttributes,
): InheritedAttributes {
  let result = inherited;
  for (const use of type?.kind === "complex" ? type.attributeUses.values() : []) {
    if (!use.inheritable) continue;
    const { name } = use.declaration;
    const value =
      element.attributes.find((each) => each.name.key === nameKey(name))?.value ?? use.valueConstraint?.lexical;
    if (value !== undefined) result = new Map(result).set(nameKey(name), { name, value });
  }
  return result;
}
