// Turns XML names into JavaScript identifiers: `order-line` gives `OrderLine` or `orderLine`. No underscore is ever put
// between words, so that other files can use one to join names, as in `Order_Lines`, without a clash.

const wordsOf = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** The reserved words of JavaScript, and what every object inherits. */
const RESERVED_PROPERTIES = wordsOf(`arguments await break case catch class const continue debugger default delete do
  else enum eval export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof var void while with yield
  constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toJSON toLocaleString toString valueOf`);

/** The globals of ECMAScript and of TypeScript's library, and the names that every generated module has. */
const RESERVED_TYPES = wordsOf(`AggregateError Array ArrayBuffer ArrayLike AsyncIterable AsyncIterator Atomics Awaited
  BigInt BigInt64Array BigUint64Array Boolean Capitalize ConstructorParameters DataView Date Disposable Error EvalError
  Exclude Extract FinalizationRegistry Float16Array Float32Array Float64Array Function Generator Infinity InstanceType
  Int8Array Int16Array Int32Array Intl Iterable Iterator JSON Lowercase Map Math NaN NoInfer NonNullable Number Object
  Omit Parameters Partial Pick Promise PromiseLike PropertyKey Proxy RangeError Readonly ReadonlyArray ReadonlyMap
  ReadonlySet Record ReferenceError Reflect RegExp Required ReturnType Set SharedArrayBuffer String Symbol SyntaxError
  ThisType TypeError URIError Uint8Array Uint8ClampedArray Uint16Array Uint32Array Uncapitalize Uppercase WeakMap
  WeakRef WeakSet AnyAttribute AnyElement AnyType QName Root`);

/** A run of letters and digits. Letters from recent Unicode versions are left out, as compilers disagree on them. */
const WORD =
  /[\u0300-\u0357\u093c-\u094d\u0901-\u0939A-Za-z0-9\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u0236\u0386\u0388-\u038a\u038c\u038e-\u03a1\u03a3-\u03ce\u0400-\u0481\u048a-\u04ce\u0531-\u0556\u0561-\u0587\u05d0-\u05ea\u0621-\u063a\u0640-\u0658\u0e01-\u0e3a\u0e40-\u0e4e\u10d0-\u10f8\u1e00-\u1e9b\u1ea0-\u1ef9\u3041-\u3096\u30a1-\u30fa\u30fc\u3400-\u4db5\u4e00-\u9fa5\uac00-\ud7a3]+/gu;

export function pascalCase(name: string): string {
  const words = name.match(WORD);
  if (!words) return `X${shortHash(name)}`;
  const joined = words.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
  return /^\p{L}/u.test(joined) ? joined : `X${joined}`;
}

/** A leading acronym is lowered whole: `UBLVersionID` is `ublVersionID`, and `ORDER_ID` is `orderId`. */
export function camelCase(name: string): string {
  const pascal = pascalCase(/[a-z]/.test(name) ? name : name.toLowerCase());
  const first = Math.max(name.match(WORD)?.[0].length ?? 0, 1);
  const head = pascal.slice(0, first).replace(/^(\p{Lu}+(?=\p{Lu}\p{Ll}{2})|\p{Lu}+)/u, (run) => run.toLowerCase());
  return head + pascal.slice(first);
}

export function typeIdentifier(name: string): string {
  const identifier = pascalCase(name);
  return RESERVED_TYPES.has(identifier) ? `${identifier}_` : identifier;
}

export function propertyIdentifier(name: string): string {
  const identifier = camelCase(name);
  return RESERVED_PROPERTIES.has(identifier) ? `${identifier}_` : identifier;
}

/** Whether a name that a user chose can stand in a generated module. */
export function isFreeIdentifier(name: string, role: "type" | "property"): boolean {
  if (!/^[\p{L}_]/u.test(name) || name.replace(WORD, "").replaceAll("_", "") !== "" || name === "__proto__")
    return false;
  if (RESERVED_PROPERTIES.has(name)) return false;
  return role === "property" || (/^\p{Lu}|^\p{Lo}/u.test(name) && !RESERVED_TYPES.has(name));
}

/** A word for a namespace, which stays the same when its version changes: `Atom` for `http://www.w3.org/2005/Atom`. */
export function namespaceWord(namespace: string): string {
  const parts = namespace
    .split(/[/:#]/)
    .map((part) => part.replace(/\.xsd$/, "").replace(/(^v|[-_.]v?)?\d[\d._-]*$/i, ""));
  const word = parts.findLast((part) => /^\p{L}/u.test(part) && !/^(ns|namespace|schemas?|xsd|xmlns)$/i.test(part));
  return word === undefined ? "Local" : pascalCase(word);
}

/** The FNV-1a hash of the text, as six hexadecimal digits. */
export function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 8).toString(16).padStart(6, "0");
}
