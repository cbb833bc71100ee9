// Parses the small subset of XPath that the selector and the fields of an identity constraint use (Part 1 §3.11.6):
//   Path ::= ('.//')? Step ('/' Step)*      where a field's last step may be '@' NameTest
//   Step ::= '.' | NameTest                 NameTest ::= QName | '*' | NCName ':' '*'
import type { IdentityPath, NameTest } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { isNCName } from "../../xml/characters.js";

/** The prefix "" gives the namespace of an element name that has no prefix. */
type PrefixResolver = (prefix: string) => string | undefined;

/** Gives the paths between the `|` signs, or a message if `text` is not in the subset. `text` must be collapsed. */
export function parseIdentityXPath(text: string, isField: boolean, resolve: PrefixResolver): IdentityPath[] | string {
  const paths: IdentityPath[] = [];
  for (const branch of text.split("|")) {
    const path = parsePath(branch, isField, resolve);
    if (typeof path === "string") return path;
    paths.push(path);
  }
  return paths;
}

function parsePath(text: string, isField: boolean, resolve: PrefixResolver): IdentityPath | string {
  const rest = text.replace(/^ ?\. ?\/\//, "");
  const descendant = rest !== text;
  if (rest.includes("//")) return '"//" may stand only at the start, as ".//"';
  const parts = rest.split("/").map((part) => part.replace(/^ | $/g, ""));
  const steps: NameTest[] = [];
  for (const [index, part] of parts.entries()) {
    if (part === ".") continue;
    if (part === "") return index === 0 && parts.length > 1 ? 'it cannot start with "/"' : "a step is missing";
    const [axis, attributeAxis] = /^(?:(@|attribute ?::)|child ?::) ?/.exec(part) ?? [""];
    const test = parseNameTest(part.slice(axis.length), resolve, attributeAxis ? "" : resolve(""));
    if (typeof test === "string") return test;
    if (!attributeAxis) steps.push(test);
    else if (!isField) return "it must select elements, not attributes";
    else if (index < parts.length - 1) return "nothing can follow an attribute";
    else return { descendant, steps, attribute: test };
  }
  return { descendant, steps };
}

function parseNameTest(text: string, resolve: PrefixResolver, unprefixed = ""): NameTest | string {
  if (text === "*") return {};
  const colon = text.indexOf(":");
  const local = text.slice(colon + 1);
  const prefix = colon < 0 ? undefined : text.slice(0, colon);
  if ((local !== "*" && !isNCName(local)) || (prefix !== undefined && !isNCName(prefix))) {
    return `${quote(text)} is not a name or "*"`;
  }
  const namespace = prefix === undefined ? unprefixed : resolve(prefix);
  if (namespace === undefined) return `the prefix ${prefix} is not declared`;
  return local === "*" ? { namespace } : { namespace, local };
}
