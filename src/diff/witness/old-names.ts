// Prints a witness of the old schema in that schema's own namespaces. It was built for the moved copy of the schema.
import { type BuiltElement, elementsIn, type InstanceStyle, printInstance } from "../../instances/index.js";
import { attributeSlot } from "../../schema/index.js";
import type { QName } from "../../support/qname.js";
import type { MovedSchema } from "../move-schema.js";

/** Changes the names in `root`. */
export function printInOldNamespaces(root: BuiltElement, moved: MovedSchema, style: InstanceStyle): string {
  const renameNamespace = (namespace: string): string => moved.originsOf(namespace)[0];
  /** Where namespaces were merged, only the component knows which of them a name had. */
  const restored = (name: QName): QName => {
    const original = moved.originalOf(name);
    return original.namespace === renameNamespace(name.namespace) ? name : original;
  };
  for (const element of elementsIn(root)) {
    const { declaration, type, attributeValues } = element;
    for (const attribute of attributeValues.values()) {
      const name = attributeSlot(moved.schema, type, attribute)?.declaration?.name;
      if (name) Object.assign(attribute, restored(name));
    }
    if (declaration.name.local === element.local) Object.assign(element, restored(declaration.name));
    if (type !== declaration.type && type.name) element.type = { ...type, name: restored(type.name) };
  }
  return printInstance(root, { ...style, renameNamespace });
}
