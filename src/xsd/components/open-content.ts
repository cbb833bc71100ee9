// Adds open content to a complex type: its own, or the default of its schema document (XSD 1.1 Part 1 §3.4.2.3.3).
import { wildcardUnion } from "../../content/index.js";
import type { ContentType, OpenContent } from "../../schema/index.js";
import { attributeRange, childOf, isTrue, type XsdNode } from "../syntax/node.js";
import { type BuildContext, withDocumentDefaults } from "./context.js";
import { EMPTY_SEQUENCE } from "./particles.js";
import { buildWildcard } from "./wildcards.js";

/**
 * @param body the element that holds the type's particle
 * @param inherited the open content of the base, if the type is an extension
 */
export function withOpenContent(
  context: BuildContext,
  body: XsdNode,
  content: ContentType,
  inherited: OpenContent | undefined,
): ContentType {
  const own = childOf(body, "openContent");
  if (own) checkMode(context, own);
  if (own && body.tag === "restriction" && !childOf(body, "sequence", "choice", "all", "group") && !body.hasErrors) {
    const message = "in a restriction, a model group must follow the open content";
    context.problems.error(own.source, "s4s-elt-must-match.2", message, "add an empty sequence");
  }
  if (content.variety === "simple") return content;
  const stated = own ? buildOpenContent(context, own) : defaultOpenContent(context, content);
  if (stated?.mode === "suffix" && inherited?.mode === "interleave") {
    const message = "the base has interleaved open content, which an extension cannot limit to a suffix";
    context.problems.error((own ?? body).source, "cos-ct-extends.1.4.3.2.2.3", message, 'write mode="interleave"');
  }
  const openContent = stated && inherited ? unite(stated, inherited) : (stated ?? inherited);
  if (!openContent) return content;
  if (content.variety !== "empty") return { ...content, openContent };
  return { variety: "element-only", particle: { min: 1, max: 1, term: EMPTY_SEQUENCE }, openContent };
}

function defaultOpenContent(context: BuildContext, { variety }: ContentType): OpenContent | undefined {
  const defaults = withDocumentDefaults(context);
  const node = defaults.file.defaultOpenContent;
  return node && (variety !== "empty" || isTrue(node.attributes.appliesToEmpty))
    ? buildOpenContent(defaults, node)
    : undefined;
}

function buildOpenContent(context: BuildContext, node: XsdNode): OpenContent | undefined {
  const { mode } = node.attributes;
  const any = childOf(node, "any");
  if (!any || mode === "none") return undefined;
  return { mode: mode === "suffix" ? mode : "interleave", wildcard: buildWildcard(context, any) };
}

/** src-ct.3 and 4: there is a wildcard unless the mode is "none". */
function checkMode({ problems }: BuildContext, node: XsdNode): void {
  const isNone = node.attributes.mode === "none";
  if (node.hasErrors || isNone === (node.children.length === 0)) return;
  if (isNone)
    problems.error(attributeRange(node, "mode"), "src-ct.4", 'open content with mode="none" cannot have a wildcard');
  else problems.error(node.source, "src-ct.3", `<${node.source.written}> needs a wildcard, or mode="none"`);
}

function unite({ mode, wildcard }: OpenContent, inherited: OpenContent): OpenContent {
  const constraint = wildcardUnion(wildcard.constraint, inherited.wildcard.constraint);
  return { mode, wildcard: { ...wildcard, constraint } };
}
