// A parameter entity that the DTD never uses may be there for other DTDs to use, so it is kept where that is possible.
// With no use to show what its text means, the entity is tried in made-up declarations. It is kept if it is a fragment
// (see fragments.ts) in one of them.
import type { ParameterEntity } from "../../xml/dtd/declarations.js";
import { bindingPart, type ElementType } from "./element-types.js";
import type { FragmentFinder, FragmentRole } from "./fragments.js";
import type { DtdModules } from "./modules.js";
import { type EntityFragment, leafTermsOf } from "./terms.js";

interface UnusedEntityContext {
  readonly dtd: DtdModules;
  readonly finder: FragmentFinder;
  readonly types: ReadonlyMap<string, ElementType>;
  /** The prefixes that have a namespace. */
  readonly prefixes: ReadonlyMap<string, string>;
}

export function unusedFragment(
  { name, value }: ParameterEntity,
  { dtd, finder, types, prefixes }: UnusedEntityContext,
): EntityFragment | undefined {
  // A reference that is still in the value, because it was escaped, might lead to a file.
  if (!value || !/\S/.test(value.text) || /%[^\s%&;"'<>]+;/.test(value.text)) return undefined;
  const { text } = value;
  const tryAs = (role: FragmentRole, before: string, after: string): EntityFragment | undefined => {
    const declaration = finder.known(value, role) ? undefined : dtd.tryDeclaration(`${before} %${name}; ${after}`);
    if (declaration && "source" in declaration) finder.termOf(declaration);
    return finder.known(value, role);
  };
  const attributes = /[#"']/.test(text) && !text.includes("#PCDATA") && tryAs("attributes", "<!ATTLIST x", ">");
  if (attributes) {
    const isBound = (written: string): boolean =>
      /^(xml:|xmlns:)?[^:]+$/.test(written) || prefixes.has(written.split(":")[0]);
    const named = leafTermsOf(attributes).every((leaf) => leaf.kind === "attribute" && isBound(leaf.name));
    return named && bindingPart(attributes, new Map()) === attributes ? attributes : undefined;
  }
  if (/^\s*(CDATA|ID|IDREFS?|NMTOKENS?)\s*$/.test(text)) return tryAs("type", "<!ATTLIST x x", "#IMPLIED>");
  if (!/[|,(]/.test(text)) return undefined;
  // A text that starts or ends with a separator, such as "| b", gets the made-up member x on that side. A text such as
  // "(#PCDATA | b)*" can only be a whole content model.
  const [head, tail] = [/^\s*[|,]/.test(text) ? "x" : "", /[|,]\s*$/.test(text) ? "x" : ""];
  const content = /\(\s*#/.test(text)
    ? tryAs("element", "<!ELEMENT x", ">")
    : tryAs("element", `<!ELEMENT x (${head}`, `${tail})*>`);
  const leaves = content ? leafTermsOf(content) : [];
  const isDeclared = leaves.every((leaf) => leaf.kind !== "element" || types.has(leaf.name));
  return leaves.length > 0 && isDeclared ? content : undefined;
}
