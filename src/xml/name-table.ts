// Interns names, so that the scanner decodes each spelling once, and handlers compare names by identity or by number.
import { remember } from "../support/memo.js";
import { nameKey, XML_NAMESPACE } from "../support/qname.js";
import type { XmlName } from "./events.js";
import { WrittenName } from "./scan/written-name.js";
import { decodeUtf8, encodeUtf8 } from "./utf8.js";

export interface InternedName extends XmlName {
  /** The number of the last tag that had an attribute of this name. It finds a duplicate in constant time. */
  lastTag: number;
}

/** A namespace, with the names that have been met in it, by local name. */
export interface InternedNamespace {
  readonly uri: string;
  readonly names: Map<string, InternedName>;
}

/** The ids of the two prefixes that every table starts with. */
export const NO_PREFIX = 0;
const XML_PREFIX = 1;

/** Interns names, both as they are written and as they expand. Any number of readers may share one. */
export class NameTable {
  /** Counts start tags, for `lastTag`. */
  tags = 0;
  /** The number of expanded names that have been made: one more than the highest id. */
  size = 0;
  private readonly namespaces = new Map<string, InternedNamespace>();
  private readonly prefixIds = new Map<string, number>([
    ["", NO_PREFIX],
    ["xml", XML_PREFIX],
  ]);
  /** A hash table of the written names. It is keyed by bytes, so a lookup makes no string. */
  private buckets: (WrittenName | undefined)[] = new Array(256).fill(undefined);
  private writtenCount = 0;
  /** The hash seed is random, so that no document can be made to fill one bucket. It never affects a result. */
  private readonly seed = (Math.random() * 0x3fffffff) | 0;
  readonly noNamespace = this.namespace("");
  readonly xmlNamespace = this.namespace(XML_NAMESPACE);

  intern(namespace: string, local: string): XmlName {
    return this.expand(this.namespace(namespace), local);
  }

  namespace(uri: string): InternedNamespace {
    return remember(this.namespaces, uri, () => ({ uri, names: new Map() }));
  }

  expand({ uri, names }: InternedNamespace, local: string): InternedName {
    let name = names.get(local);
    if (!name) {
      name = { id: this.size++, namespace: uri, local, key: nameKey({ namespace: uri, local }), lastTag: 0 };
      names.set(local, name);
    }
    return name;
  }

  prefixId(prefix: string): number {
    return remember(this.prefixIds, prefix, () => this.prefixIds.size);
  }

  /** Like `prefixId`, but gives -1 for a prefix that was never seen, and does not add it. */
  findPrefixId(prefix: string): number {
    return this.prefixIds.get(prefix) ?? -1;
  }

  /** The name whose UTF-8 is given. `view` is over `bytes`, and reaches at least four bytes past `end`. */
  written(bytes: Uint8Array, view: DataView, start: number, end: number): WrittenName {
    // The hash is FNV-1a, with its high bits folded into the low ones that pick the bucket.
    let hash = this.seed;
    for (let p = start; p < end; p++) hash = Math.imul(hash ^ bytes[p], 0x01000193);
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    for (let name = this.buckets[hash & (this.buckets.length - 1)]; name; name = name.nextInBucket) {
      if (name.hash === hash && name.length === end - start && name.standsAt(view, start)) return name;
    }
    const name = new WrittenName(decodeUtf8(bytes, start, end), view, start, end, hash, this);
    if (++this.writtenCount * 2 > this.buckets.length) this.rehash();
    this.insert(name);
    return name;
  }

  /** The written name for a string, such as a name in a DTD. The spaces are padding for reads of four bytes. */
  writtenAs(text: string): WrittenName {
    const bytes = encodeUtf8(`${text}    `);
    const name = this.written(bytes, new DataView(bytes.buffer, bytes.byteOffset), 0, bytes.length - 4);
    name.isInDtd = true;
    return name;
  }

  /**
   * Frees all expanded names but those with these ids, and all spellings but those of a DTD. A freed name that comes
   * again is a new object with a new id. Call this between two writes to a reader, never from a handler.
   */
  keepOnly(ids: ReadonlySet<number>): void {
    for (const { names } of this.namespaces.values()) {
      for (const [local, { id }] of names) if (!ids.has(id)) names.delete(local);
    }
    this.writtenCount = 0;
    for (const name of this.emptyBuckets(this.buckets.length)) {
      name.forgetLinks();
      if (!name.isInDtd) continue;
      this.insert(name);
      this.writtenCount++;
    }
  }

  private insert(name: WrittenName): void {
    const bucket = name.hash & (this.buckets.length - 1);
    name.nextInBucket = this.buckets[bucket];
    this.buckets[bucket] = name;
  }

  private rehash(): void {
    for (const name of this.emptyBuckets(this.buckets.length * 4)) this.insert(name);
  }

  /** Starts again with `count` empty buckets, and gives the names that the old ones held. */
  private emptyBuckets(count: number): WrittenName[] {
    const names: WrittenName[] = [];
    for (const first of this.buckets) for (let name = first; name; name = name.nextInBucket) names.push(name);
    this.buckets = new Array(count).fill(undefined);
    return names;
  }
}
