// The choices in turning a DTD into a grammar. Most are Trang's input parameters, which docs/convert.md describes.

export interface DtdOptions {
  /** The namespace of elements without a prefix. */
  readonly xmlns?: string;
  /** Namespaces by prefix. They outrank the defaults of the DTD's own `xmlns:` attributes. */
  readonly prefixes?: ReadonlyMap<string, string>;
  /** Stands for the colon in the names of definitions. */
  readonly colonReplacement?: string;
  /** Templates for the names of definitions, in which "%" is the element's name. */
  readonly elementDefine?: string;
  readonly attlistDefine?: string;
  /** Puts the attributes in the element's own definition. */
  readonly inlineAttlist?: boolean;
  /** The name of the definition that stands for ANY. */
  readonly anyName?: string;
  /** ANY takes declared elements only. */
  readonly strictAny?: boolean;
  /** ANY must pass the ID rules of DTD Compatibility §4, as it must in RELAX NG that is written out. */
  readonly compatibleAny?: boolean;
  /** The prefix of `defaultValue` annotations. */
  readonly annotationPrefix?: string;
  /** Leaves out the `start` definition. */
  readonly omitStart?: boolean;
}
