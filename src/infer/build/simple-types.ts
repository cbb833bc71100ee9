import { builtin, deriveRestriction, deriveUnion } from "../../datatypes/index.js";
import type { FacetSpec, SimpleType } from "../../datatypes/simple-type.js";
import type { QName } from "../../support/qname.js";
import type { Datatype } from "../learn/datatype.js";
import { entryOf } from "../profile/profile.js";
import type { TypeNamer } from "./type-namer.js";

/** Makes the simple type of each datatype once for each namespace. */
export class SimpleTypes {
  /** Those with a name. */
  readonly defined: SimpleType[] = [];
  private readonly made = new Map<string, SimpleType>();

  constructor(private readonly namer: TypeNamer) {}

  /** @param wishes names for an enumeration; without any it is anonymous */
  of(datatype: Datatype, home: string, wishes: () => string[]): SimpleType {
    const { base, variant, enumeration } = datatype;
    if (!variant && !enumeration) return builtin(base);
    const stem = base[0].toUpperCase() + base.slice(1);
    const names = variant === "orEmpty" ? [`${stem}OrEmpty`] : variant === "padded" ? [`Padded${stem}`] : wishes();
    if (names.length === 0) return derive(datatype, undefined);
    return entryOf(this.made, JSON.stringify([home, datatype]), () => {
      const type = derive(datatype, this.namer.claim(home, ...names));
      this.defined.push(type);
      return type;
    });
  }
}

function derive({ base, variant, enumeration = [] }: Datatype, name: QName | undefined): SimpleType {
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
