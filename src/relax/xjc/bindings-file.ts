// Writes customisations as an external bindings file for xjc (JAXB §7.1.3).
//
// Each applies to an element of a schema document, which the file selects by an XPath such as
// `xs:complexType[@name='Link']/xs:attribute[@name='title']`.
import { CODE_INJECTOR, type Customisation, JAKARTA_BINDINGS, JAVAX_BINDINGS } from "../../model/index.js";
import { append, memoized, remember } from "../../support/memo.js";
import { XSD_NAMESPACE } from "../../support/qname.js";
import { comment, type Markup, markup, writeXml } from "../../xml/edit/index.js";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.js";
import { asJavaUri } from "../output-files.js";

/** What the file says about one schema element. */
export interface SchemaBinding {
  readonly source: XmlElement;
  /** Why it is needed. */
  readonly notes?: readonly string[];
  readonly customisations?: readonly Customisation[];
  /** The lines of Java to inject. */
  readonly code?: readonly string[];
}

/** The JDK refuses an XPath of more than 100 operators, so a longer path is split over nested `jaxb:bindings`. */
const MOST_STEPS = 12;

/** @param fileNames the name of each schema file under the output folder, by the name that it was read as */
export function writeBindings(
  bindings: readonly SchemaBinding[],
  fileNames: ReadonlyMap<string, string>,
  jakarta: boolean,
  globalBindings?: Customisation["attributes"],
): string {
  const byFile = new Map<string, SchemaBinding[]>();
  for (const binding of bindings) append(byFile, pathTo(binding.source)[0].file, binding);
  const files = [...fileNames].flatMap(([file, name]) => {
    const own = byFile.get(file)?.sort((a, b) => a.source.start - b.source.start);
    return own ? markup("jaxb:bindings", { schemaLocation: asJavaUri(name) }, own.map(bindingMarkup)) : [];
  });
  const hasCode = bindings.some(({ code }) => code);
  const attributes = {
    "xmlns:jaxb": jakarta ? JAKARTA_BINDINGS : JAVAX_BINDINGS,
    "xmlns:xs": XSD_NAMESPACE,
    "xmlns:ci": hasCode ? CODE_INJECTOR : undefined,
    version: jakarta ? "3.0" : "2.1",
  };
  const heading = comment(" Written by xmlkit relax-choice. Run xjc with -extension, -nv and -Xinject-code. ");
  return writeXml([
    heading,
    markup("jaxb:bindings", attributes, [globalBindings && markup("jaxb:globalBindings", globalBindings), ...files]),
  ]);
}

/** The comments and customisations of a binding, with the prefixes `jaxb` and `ci`. */
export function contentOf({ notes = [], customisations = [], code }: SchemaBinding): Markup[] {
  const indented = code?.map((line) => (line === "" ? "\n" : `\n    ${line}`));
  return [
    ...notes.map((note) => comment(` ${note} `)),
    ...customisations.map(customisationMarkup),
    ...(indented ? [markup("ci:code", {}, [`${indented.join("")}\n`])] : []),
  ];
}

function bindingMarkup(binding: SchemaBinding): XmlElement {
  const steps = pathTo(binding.source).slice(1).map(stepTo);
  let element: XmlElement | undefined;
  do {
    const node = steps.splice(-MOST_STEPS).join("/") || ".";
    element = markup("jaxb:bindings", { node }, element ? [element] : contentOf(binding));
  } while (steps.length > 0);
  return element;
}

function customisationMarkup({ kind, attributes, children }: Customisation): XmlElement {
  return markup(`jaxb:${kind}`, attributes, children.map(customisationMarkup));
}

/** The elements from the root of a document down to `source`. */
function pathTo(source: XmlElement): XmlElement[] {
  const path: XmlElement[] = [];
  for (let at: XmlElement | undefined = source; at; at = at.parent) path.push(at);
  return path.reverse();
}

function stepTo(element: XmlElement): string {
  return (element.parent && stepsToChildren(element.parent).get(element)) ?? ".";
}

/** A step goes by a name where it can, and adds a position only where siblings are alike. */
const stepsToChildren = memoized((parent: XmlElement): Map<XmlElement, string> => {
  const matching = new Map<string, XmlElement[]>();
  const tests = childElements(parent).map((child) => {
    const tag = child.namespace === XSD_NAMESPACE ? `xs:${child.local}` : `*[local-name()='${child.local}']`;
    const key = ["name", "ref", "value"].find((attribute) =>
      /^[\p{L}\p{N}_.:-]+$/u.test(attributeValue(child, attribute) ?? ""),
    );
    const test = key ? `${tag}[@${key}='${attributeValue(child, key)}']` : tag;
    for (const each of new Set([tag, test])) append(matching, each, child);
    return { child, test, position: remember(matching, test, () => []).length };
  });
  return new Map(
    tests.map(({ child, test, position }) => [child, matching.get(test)?.length === 1 ? test : `${test}[${position}]`]),
  );
});
