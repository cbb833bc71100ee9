// Resolves a URI reference by RFC 3986 §5.2. The URL class is of no use here: it also escapes and normalizes.

interface UriParts {
  /** Each part has its punctuation, as in "http:", "//host" and "?query", and is "" if absent. */
  readonly scheme: string;
  readonly authority: string;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

/** RFC 3986, Appendix B. */
export function splitUri(uri: string): UriParts {
  const match = /^([^:/?#]+:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(.*)$/s.exec(uri) ?? [];
  const [, scheme = "", authority = "", path = "", query = "", fragment = ""] = match;
  return { scheme, authority, path, query, fragment };
}

export function resolveReference(reference: string, baseUri: string): string {
  const { scheme, authority, path, query, fragment } = splitUri(reference);
  if (scheme) return reference;
  const base = splitUri(baseUri);
  if (authority) return base.scheme + authority + withoutDots(path) + query + fragment;
  if (!path) return base.scheme + base.authority + base.path + (query || base.query) + fragment;
  const folder = base.authority && !base.path ? "/" : base.path.slice(0, base.path.lastIndexOf("/") + 1);
  return base.scheme + base.authority + withoutDots(path.startsWith("/") ? path : folder + path) + query + fragment;
}

/** §5.2.4: a/./b/../c is a/c. */
function withoutDots(path: string): string {
  const root = path.startsWith("/") ? "/" : "";
  const segments = path.slice(root.length).split("/");
  const kept: string[] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment === "..") kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  }
  return root + kept.join("/");
}
