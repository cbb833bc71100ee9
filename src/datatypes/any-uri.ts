// The lexical space of xs:anyURI (Part 2 §3.2.17).

/**
 * Whether the text is a URI reference of RFC 2396 and RFC 2732, once the characters that XLink escapes are escaped. A
 * space or a letter outside ASCII may therefore stand almost anywhere, and only the punctuation needs a check.
 */
export function isAnyUri(text: string): boolean {
  if (/%(?![\da-f]{2})/i.test(text) || text.indexOf("#") !== text.lastIndexOf("#")) return false;
  const scheme = /^[^:/?#]*:/.exec(text)?.[0] ?? "";
  const rest = text.slice(scheme.length);
  if (scheme) {
    if (!/^[a-z][a-z\d+.-]*:$/i.test(scheme) || rest === "" || rest[0] === "#") return false;
    if (rest[0] !== "/") return true;
  }
  if (rest === "//") return false;
  const host = /^\/\/(?:[^@/?#[\]]*@)?\[([\da-f:.]+)\](?::(\d*))?(?=[/?#]|$)/i.exec(rest);
  if (host && !(isIpv6(host[1]) && Number(host[2] ?? 0) < 65536)) return false;
  // Outside an IPv6 host, brackets may stand only in the query and the fragment.
  return !/^[^?#]*[[\]]/.test(rest.slice(host?.[0].length));
}

/** The text form of an IPv6 address (RFC 2373 §2.2). An IPv4 address at the end counts as two groups. */
function isIpv6(address: string): boolean {
  if (address.length > 45) return false;
  const halves = address.replace(/:(?:(?:25[0-5]|2[0-4]\d|[01]?\d?\d)(?:\.(?!$)|$)){4}$/, ":0:0").split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  const counted = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return counted && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}
