// Expanded names, and the namespaces that the XML and XSD specs reserve.
/** An expanded name. No namespace is the empty string. */
export interface QName {
  readonly namespace: string;
  readonly local: string;
}

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";
export const XINCLUDE_NAMESPACE = "http://www.w3.org/2001/XInclude";
export const RNG_NAMESPACE = "http://relaxng.org/ns/structure/1.0";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
/** The namespace of `vc:minVersion` and the other conditions of XSD 1.1. */
export const VERSIONING_NAMESPACE = "http://www.w3.org/2007/XMLSchema-versioning";

/** `{namespace}local`, or `local` in no namespace: the key of every table of names. */
export function nameKey({ namespace, local }: QName): string {
  return namespace === "" ? local : `{${namespace}}${local}`;
}

export function parseNameKey(key: string): QName {
  const close = key.startsWith("{") ? key.lastIndexOf("}") : -1;
  return close < 0 ? { namespace: "", local: key } : { namespace: key.slice(1, close), local: key.slice(close + 1) };
}

export function sameName(a: QName, b: QName): boolean {
  return a.local === b.local && a.namespace === b.namespace;
}

/** The JavaScript engine's shared copy of a string. Two such copies compare by identity, however long they are. */
export function interned(text: string): string {
  return Object.keys({ [text]: true })[0];
}

/** The local part of a name as it is written. */
export function withoutPrefix(written: string): string {
  return written.slice(written.indexOf(":") + 1);
}
