// Rewrites the prefixes of an expression, so that it means the same where other prefixes are declared.
import { XSD_NAMESPACE } from "../../support/qname.js";
import { type Token, Tokens } from "./tokens.js";

interface PrefixedExpression {
  readonly text: string;
  /** By prefix. */
  readonly namespaces: Readonly<Record<string, string>>;
  readonly defaultNamespace: string;
}

/** The prefix of a name or a wildcard, or of the name in a string. */
const PREFIX = /(?<=^(?:["']\s*)?)[^"'\s:]+(?=:)/;

/**
 * A string holds a name only where it is cast to xs:QName, which XPath §3.12.3 allows for a literal alone. All other
 * strings, and comments, stay as they are.
 */
export function renamePrefixes(
  { text, namespaces, defaultNamespace }: PrefixedExpression,
  prefixFor: (namespace: string) => string,
): string {
  const bound = new Map(Object.entries(namespaces));
  const cursor = new Tokens(text);
  const tokens: Token[] = [];
  while (cursor.peek().kind !== "end") tokens.push(cursor.next());

  function isQNameType(written = ""): boolean {
    const namespace = written === "QName" ? defaultNamespace : bound.get(written.replace(/:QName$/, ""));
    return /(^|:)QName$/.test(written) && namespace === XSD_NAMESPACE;
  }

  function isCastToQName(index: number): boolean {
    const near = (offset: number): string | undefined => tokens[index + offset]?.text;
    // Parentheses around a literal change nothing.
    let depth = 0;
    while (near(-depth - 1) === "(" && near(depth + 1) === ")") depth++;
    // Without a prefix, QName() is a function that takes its namespace from an argument.
    if (depth > 0 && near(-depth - 1) !== "QName" && isQNameType(near(-depth - 1))) return true;
    const isCast = /^cast(able)?$/.test(near(depth + 1) ?? "") && near(depth + 2) === "as";
    return isCast && isQNameType(near(depth + 3));
  }

  let result = "";
  let copied = 0;
  for (const [index, { kind, text: written, start, end }] of tokens.entries()) {
    if (kind !== "name" && kind !== "wildcard" && !(kind === "string" && isCastToQName(index))) continue;
    const renamed = written.replace(PREFIX, (prefix) => {
      const namespace = bound.get(prefix);
      return namespace ? prefixFor(namespace) : prefix;
    });
    result += text.slice(copied, start) + renamed;
    copied = end;
  }
  return result + text.slice(copied);
}
