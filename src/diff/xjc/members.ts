// The public members of the classes that xjc generates: what code that uses the classes can name.

import {
  type JavaClass,
  type JavaField,
  type JavaModel,
  javaItemText,
  javaTypeText,
  type TypedView,
} from "../../model/index.js";
import { leavesOf } from "../../schema/index.js";
import type { XmlElement } from "../../xml/tree.js";

export interface PublicMember {
  /** As code names it, such as `getTotal()`, `setTotal(…)` or `EUR`. */
  readonly name: string;
  /** The type that it gives or takes. Empty for a constant. */
  readonly type: string;
  /** The components that it is made from. */
  readonly about: readonly object[];
  readonly source: XmlElement | undefined;
  /** For a getter or a setter. */
  readonly field?: JavaField;
}

const PRIMITIVES: Readonly<Record<string, string>> = {
  Boolean: "boolean",
  Byte: "byte",
  Short: "short",
  Integer: "int",
  Long: "long",
  Float: "float",
  Double: "double",
  Character: "char",
};

/** Whether a member is a constant of an enum. */
export function isConstant({ type }: PublicMember): boolean {
  return type === "";
}

/** The members that a class declares itself. */
export function membersOf(
  { fields, constants, definition }: JavaClass,
  views: readonly TypedView[] = [],
): PublicMember[] {
  const site = { about: [definition], source: definition.source };
  return [
    ...fields.flatMap(accessorsOf),
    ...[...(constants?.values() ?? [])].map((name) => ({ ...site, name, type: "" })),
    ...views.flatMap(({ getter, adder, single, member: { value, declaration } }) => {
      const names = [`${getter}()`, adder && `${adder}(…)`, single && `get${single}()`, single && `set${single}(…)`];
      const view = { type: javaTypeText(value.type), about: [declaration], source: declaration.source };
      return names.flatMap((name) => (name ? { ...view, name } : []));
    }),
  ];
}

/**
 * A list or a map has only a getter. A value that is always there has a primitive type where Java has one, and so has
 * the getter of an attribute with a default.
 */
function accessorsOf(field: JavaField): PublicMember[] {
  const { kind, property, min, max, use, members, path, owner } = field;
  const particle = path.at(-1);
  const about = [
    ...(use ? [use, use.declaration.type] : []),
    ...(particle ? leavesOf(particle) : []),
    ...members.flatMap(({ declaration }) => [declaration, declaration.type]),
    ...(use || members.length > 0 ? [] : [owner.definition]),
  ];
  const site = { about, source: field.source ?? owner.definition.source, field };
  const item = javaItemText(field);
  if (max > 1 || kind === "anyAttribute" || item.startsWith("List<"))
    return [{ ...site, name: `get${property}()`, type: max > 1 ? `List<${item}>` : item }];
  const isPresent = min > 0 && !members.some(({ declaration }) => declaration.nillable);
  const primitive = PRIMITIVES[item] ?? item;
  return [
    {
      ...site,
      name: `${item === "Boolean" ? "is" : "get"}${property}()`,
      type: isPresent || use?.valueConstraint ? primitive : item,
    },
    { ...site, name: `set${property}(…)`, type: isPresent ? primitive : item },
  ];
}

/** The methods of each package's ObjectFactory that wrap a value in a `JAXBElement`, each with its package. */
export function elementFactoriesOf({ elements }: JavaModel): (PublicMember & { readonly package: string })[] {
  return elements.flatMap(({ factory, value, declaration }) => {
    if (!factory) return [];
    const type = javaTypeText(value.type, (name, generated) => (generated ? name : name.replace(/^.*\./, "")));
    const about = [declaration, declaration.type];
    return { package: factory.package, name: `create${factory.name}(…)`, type, about, source: declaration.source };
  });
}
