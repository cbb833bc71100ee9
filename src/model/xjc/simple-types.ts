// The Java type that xjc gives to a simple type (JAXB §6.2). It goes up the type's bases, and takes the first that has
// a `jaxb:javaType`, becomes an enum, or is in the table of built-in types.
import type { SimpleType } from "../../datatypes/index.js";
import { remember } from "../../support/memo.js";
import { type QName, sameName, XSD_NAMESPACE } from "../../support/qname.js";
import { attributeValue, expandName, type XmlElement } from "../../xml/tree.js";
import { type Customisation, type Customisations, childOfKind, flagOf } from "./customisations.js";
import { type JavaClass, type JavaValue, libraryType, type UnnamedEnumeration } from "./java-model.js";
import { isJavaIdentifier } from "./java-names.js";

const plain = (name: string): JavaValue => ({ type: libraryType(name) });
export const STRING = plain("java.lang.String");
export const OBJECT = plain("java.lang.Object");

const BUILT_IN = new Map(
  Object.entries({
    "string anyURI": STRING,
    "token normalizedString": { ...STRING, isAdapted: true },
    ID: { ...STRING, isAdapted: true, isIdentity: true },
    IDREF: { ...OBJECT, isIdentity: true },
    boolean: plain("java.lang.Boolean"),
    float: plain("java.lang.Float"),
    double: plain("java.lang.Double"),
    decimal: plain("java.math.BigDecimal"),
    integer: plain("java.math.BigInteger"),
    "long unsignedInt": plain("java.lang.Long"),
    "int unsignedShort": plain("java.lang.Integer"),
    "short unsignedByte": plain("java.lang.Short"),
    byte: plain("java.lang.Byte"),
    base64Binary: plain("byte[]"),
    hexBinary: { ...plain("byte[]"), isAdapted: true },
    "QName NOTATION": plain("javax.xml.namespace.QName"),
    duration: plain("javax.xml.datatype.Duration"),
    "dateTime date time gYearMonth gYear gMonthDay gDay gMonth": plain("javax.xml.datatype.XMLGregorianCalendar"),
  }).flatMap(([names, value]) => names.split(" ").map((name) => [name, value] as const)),
);

const BOXES: Readonly<Record<string, string>> = { int: "Integer", char: "Character" };
const DEFAULT_MOST_CONSTANTS = 256;

/** Makes the enum for a type. `name` is present if a customisation gives it. */
type EnumMaker = (type: SimpleType, name: string | undefined, constants: Map<string, string>) => JavaClass;

export class SimpleTypeBinder {
  readonly unnamedEnumerations: UnnamedEnumeration[] = [];
  private readonly enums = new Map<SimpleType, JavaValue | undefined>();

  constructor(
    private readonly customisations: Customisations,
    private readonly makeEnum: EnumMaker,
  ) {}

  /** @param user the element, attribute or complex type that has the type, and may say how to hold it */
  valueOf(type: SimpleType, user?: XmlElement): JavaValue {
    const { customisations } = this;
    const baseType = childOfKind(customisations.find("property", user), "baseType");
    const converted = childOfKind(baseType, "javaType") ?? customisations.find("javaType", user);
    if (converted) return convertedValue(converted);
    for (const at of basesOf(type)) {
      const conversion = customisations.find("javaType", at.source) ?? this.globalConversion(at);
      const value = conversion ? convertedValue(conversion) : (this.enumOf(at) ?? this.builtInValue(at, type, user));
      if (value) return value;
      if (at.derivation === "list" && at.itemType) return listOf(this.valueOf(at.itemType));
      if (at.derivation !== "union") continue;
      return at.memberTypes.some(({ variety }) => variety === "list" || variety === "union") ? listOf(STRING) : STRING;
    }
    return user && user.local !== "attribute" ? OBJECT : STRING;
  }

  private globalConversion({ name }: SimpleType): Customisation | undefined {
    return this.customisations.global?.children.find(({ kind, attributes, source }) => {
      const converts = kind === "javaType" && source && expandName(source, attributes.xmlType?.trim() ?? "");
      return converts && name && sameName(converts, name);
    });
  }

  /** @param derived the type that was asked for, whose facets may allow a narrower Java type */
  private builtInValue({ name }: SimpleType, derived: SimpleType, user?: XmlElement): JavaValue | undefined {
    if (name?.namespace !== XSD_NAMESPACE) return undefined;
    if (name.local === "integer" || name.local === "long") return BUILT_IN.get(narrowestInteger(derived) ?? name.local);
    const value = BUILT_IN.get(name.local);
    if (value && name.local === "boolean") {
      return { ...value, isAdapted: ["0|1", "1|0", "\\d"].includes(facetOf(derived, "pattern") ?? "") };
    }
    const media = user && attributeValue(user, "expectedContentTypes", "http://www.w3.org/2005/05/xmlmime");
    if (name.local !== "base64Binary" || !media) return value;
    if (/^\s*image\//i.test(media)) return plain("java.awt.Image");
    if (/^\s*(application|text)\/(.*\+)?xml\s*$/i.test(media)) return plain("javax.xml.transform.Source");
    if (/^\s*text\/plain\s*$/i.test(media)) return STRING;
    return plain(`${this.customisations.jakarta ? "jakarta" : "javax"}.activation.DataHandler`);
  }

  private enumOf(type: SimpleType): JavaValue | undefined {
    return remember(this.enums, type, () => {
      const asked = this.customisations.find("typesafeEnumClass", type.source);
      if (asked ? flagOf(asked, "map") === false : !this.isEnumByDefault(type)) return undefined;
      if (asked?.attributes.ref) return plain(asked.attributes.ref);
      const constants = this.constantsOf(type, asked);
      const names = [...constants.values()];
      if (!names.every(isJavaIdentifier) || new Set(names).size < names.length) {
        const mode = this.customisations.global?.attributes.typesafeEnumMemberName;
        if (mode !== "generateName") {
          const isRefused = asked !== undefined || mode === "generateError";
          this.unnamedEnumerations.push({ definition: type, constants, isRefused });
          return undefined;
        }
        for (const [index, value] of [...constants.keys()].entries()) constants.set(value, `VALUE_${index + 1}`);
      }
      return { type: { kind: "generated", class: this.makeEnum(type, asked?.attributes.name, constants) } };
    });
  }

  /** §6.2.3: a named restriction of xs:string that lists its values, and not too many. */
  private isEnumByDefault(type: SimpleType): boolean {
    const { global } = this.customisations;
    const count = type.declaredFacets.filter(({ name }) => name === "enumeration").length;
    const most = Number(global?.attributes.typesafeEnumMaxMembers ?? DEFAULT_MOST_CONSTANTS);
    if (!type.name || count === 0 || count > most || type.variety !== "atomic") return false;
    if (type.builtin === "ID" || type.builtin === "IDREF") return false;
    const { source, attributes } = global ?? {};
    const stated = attributes?.typesafeEnumBase?.match(/\S+/g)?.map((name) => source && expandName(source, name));
    const allowed: (QName | undefined)[] = stated ?? [{ namespace: XSD_NAMESPACE, local: "string" }];
    return basesOf(type).some(({ name }) => allowed.some((base) => base && name && sameName(base, name)));
  }

  private constantsOf(type: SimpleType, asked: Customisation | undefined): Map<string, string> {
    const listed = new Map(asked?.children.map(({ attributes }) => [attributes.value, attributes.name]));
    const constants = new Map<string, string>();
    for (const { name, value, source } of type.declaredFacets) {
      if (name !== "enumeration" || constants.has(value)) continue;
      const stated = listed.get(value) ?? this.customisations.find("typesafeEnumMember", source)?.attributes.name;
      constants.set(value, stated ?? this.customisations.names.constantName(value));
    }
    return constants;
  }
}

function listOf(item: JavaValue): JavaValue {
  return { ...item, type: { kind: "list", item: item.type } };
}

function convertedValue({ attributes }: Customisation): JavaValue {
  const name = attributes.name?.trim() ?? "Object";
  const isBare = /^\w+$/.test(name);
  const box = Object.hasOwn(BOXES, name) ? BOXES[name] : name.charAt(0).toUpperCase() + name.slice(1);
  return { ...plain(isBare ? `java.lang.${box}` : name), isAdapted: true };
}

function basesOf(type: SimpleType): SimpleType[] {
  const chain: SimpleType[] = [];
  for (let at: SimpleType | undefined = type; at; at = at.base) chain.push(at);
  return chain;
}

function facetOf(type: SimpleType, facet: string): string | undefined {
  return basesOf(type)
    .flatMap(({ declaredFacets }) => declaredFacets)
    .find(({ name }) => name === facet)?.value;
}

/** §6.2.2: an xs:integer with both bounds is an `int` or a `long`, if its values fit. */
function narrowestInteger(type: SimpleType): "int" | "long" | undefined {
  const bounds = (side: "min" | "max", step: bigint): bigint[] =>
    [facetOf(type, `${side}Inclusive`), facetOf(type, `${side}Exclusive`)].flatMap((value, isExclusive) =>
      value === undefined ? [] : BigInt(value.trim()) + (isExclusive ? step : 0n),
    );
  const fits = (bits: bigint): boolean =>
    bounds("min", 1n).some((least) => least >= -(1n << bits)) && bounds("max", -1n).some((most) => most < 1n << bits);
  return fits(31n) ? "int" : fits(63n) ? "long" : undefined;
}
