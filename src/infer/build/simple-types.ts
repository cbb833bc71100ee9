// Makes the simple type for each learned datatype. A named type, such as IntegerOrEmpty, is made once per namespace.

import { builtin, deriveRestriction, deriveUnion, type FacetSpec, type SimpleType } from "../../datatypes/index.js";
import { remember } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import type { LearnedDatatype } from "../learn/datatype.js";
import type { TypeNamer } from "./type-namer.js";

export class SimpleTypeBuilder {
  /** The named types made so far, which the schema must define. */
  readonly defined: SimpleType[] = [];
  private readonly made = new Map<string, SimpleType>();

  constructor(private readonly namer: TypeNamer) {}

  /** `candidates` gives the names to try for an enumeration. If it gives none, the enumeration is anonymous. */
  of(datatype: LearnedDatatype, targetNamespace: string, candidates: () => string[]): SimpleType {
    const { base, variant, shape, enumeration } = datatype;
    if (!variant && !shape && !enumeration) return builtin(base);
    const names = enumeration ? candidates() : [standardName(datatype)];
    if (names.length === 0) return derive(datatype, undefined);
    return remember(this.made, JSON.stringify([targetNamespace, datatype]), () => {
      const type = derive(datatype, this.namer.claim(targetNamespace, ...names));
      this.defined.push(type);
      return type;
    });
  }
}

const SHAPES = {
  uri: { name: "AbsoluteUri", pattern: "[A-Za-z][A-Za-z0-9+.\\-]*:\\S+" },
  word: { name: "Word", pattern: "\\S+" },
};

function standardName({ base, variant, shape }: LearnedDatatype): string {
  const stem = shape ? SHAPES[shape].name : base[0].toUpperCase() + base.slice(1);
  return variant === "orEmpty" ? `${stem}OrEmpty` : variant === "padded" ? `Padded${stem}` : stem;
}

function derive({ base, variant, shape, enumeration = [] }: LearnedDatatype, name: QName | undefined): SimpleType {
  if (shape) {
    const { pattern } = SHAPES[shape];
    const value = variant === "orEmpty" ? `(${pattern})?` : pattern;
    return deriveRestriction(builtin(base), [{ name: "pattern", value }], { name });
  }
  if (variant === "orEmpty") {
    const blank = deriveRestriction(builtin("token"), [{ name: "length", value: "0" }], {});
    return deriveUnion([builtin(base), blank], { name });
  }
  if (variant === "padded") {
    const documentation = `The same as xs:${base}. The pattern makes libxml2 accept white space around a value.`;
    return deriveRestriction(builtin(base), [{ name: "pattern", value: ".+" }], { name, documentation });
  }
  const facets = enumeration.map((value): FacetSpec => ({ name: "enumeration", value }));
  return deriveRestriction(builtin(base), facets, { name });
}
