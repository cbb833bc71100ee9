// A copy of the old schema in the namespaces of the new one, so that the comparison can match names as they are.
import type { NamespaceConstraint } from "../content/index.js";
import { type Facets, type ValueContext, valueKey } from "../datatypes/index.js";
import { isBuiltin, type Schema, type TypeDefinition, type XPathExpression } from "../schema/index.js";
import type { AssertionFacetTest } from "../schema/xpath-library.js";
import { DEFAULT_LIMITS } from "../support/limits.js";
import { nameKey, parseNameKey, type QName } from "../support/qname.js";
import type { NamespacePair } from "./report.js";

export interface MovedSchema {
  readonly schema: Schema;
  /** Whether an old namespace is paired with a new one. */
  readonly isMoved: (namespace: string) => boolean;
  /** The new namespace for an old one. */
  readonly move: (namespace: string) => string;
  /** The old namespaces that `move` takes to a new one. There are several if they were merged. */
  readonly originsOf: (namespace: string) => readonly string[];
  /** Both give a component or a name back as it is if it was not copied. */
  readonly copyOf: <T extends object>(original: T) => T;
  readonly originalOf: <T extends object>(copy: T) => T;
}

/** The properties that are not copied: they hold no names, or they are source text, which stays as it is written. */
const SHARED = new Set(["source", "xml", "references", "patterns", "block", "final"]);

export function moveSchema(schema: Schema, pairs: readonly NamespacePair[]): MovedSchema {
  const targets = new Map(pairs.map((pair) => [pair.old, pair.new]));
  const own = new Set(schema.documents.map(({ targetNamespace }) => targetNamespace));
  // An old wildcard may name a new namespace. That takes the old one's place, so that no two names meet.
  const moves = new Map(targets);
  for (const pair of pairs) if (!moves.has(pair.new) && !own.has(pair.new)) moves.set(pair.new, pair.old);
  const move = (namespace: string): string => moves.get(namespace) ?? namespace;
  const originsOf = (namespace: string): string[] => {
    const origins = [...new Set([namespace, ...moves.keys()])].filter((each) => move(each) === namespace);
    return origins.length > 0 ? origins : [namespace];
  };
  const copies = pairs.length > 0 ? copyComponents(schema, move, originsOf) : new Map<object, object>();
  const originals = new Map<object, object>();
  for (const [original, copy] of copies) if ("derivation" in copy || "local" in copy) originals.set(copy, original);
  const copyOf = <T extends object>(original: T): T => (copies.get(original) ?? original) as T;
  return {
    schema: copyOf(schema),
    isMoved: (namespace) => targets.has(namespace),
    move,
    originsOf,
    copyOf,
    originalOf: <T extends object>(copy: T): T => (originals.get(copy) ?? copy) as T,
  };
}

/**
 * Copies the component graph with every namespace passed through `move`: in names, the keys of tables, wildcards, the
 * paths of identity constraints and QName values. The copy goes by the shape of the data, so a property that is added
 * to a component later is copied too. Returns the copy of each object.
 */
function copyComponents(
  schema: Schema,
  move: MovedSchema["move"],
  originsOf: MovedSchema["originsOf"],
): Map<object, object> {
  const copies = new Map<object, object>();
  const facets: { enumeration?: Facets["enumeration"] }[] = [];

  /** A new copy is empty at first. The loop below fills it, so that cycles need no recursion. */
  function copyOf(value: unknown): unknown {
    if (typeof value !== "object" || value === null || ("kind" in value && isBuiltin(value as TypeDefinition)))
      return value;
    if ("compiled" in value) return moveTest(value as XPathExpression, move);
    if ("holds" in value) return moveValueTest(value, move);
    if (!copies.has(value)) copies.set(value, Array.isArray(value) ? [] : value instanceof Map ? new Map() : {});
    return copies.get(value);
  }

  /** A wildcard keeps a merged namespace out only if it kept out all that went into it. */
  function moveConstraint(constraint: NamespaceConstraint): NamespaceConstraint {
    const { variety, namespaces, notNames, notDefined } = constraint;
    const moveName = ({ namespace, local }: QName): QName => ({ namespace: move(namespace), local });
    const isWhole = (each: string): boolean => originsOf(each).every((origin) => namespaces.includes(origin));
    return {
      ...constraint,
      notNames: notNames?.map(moveName),
      notDefined: notDefined?.map(moveName),
      namespaces: [...new Set(namespaces.map(move))].filter((each) => variety !== "not" || isWhole(each)),
    };
  }

  function copyProperty(key: string, value: unknown): unknown {
    if (value === undefined || SHARED.has(key)) return value;
    if (key === "namespace" || key === "targetNamespace") return move(value as string);
    if (key === "constraint") return moveConstraint(value as NamespaceConstraint);
    return key === "context" ? moveContext(value as ValueContext, move) : copyOf(value);
  }

  copyOf(schema);
  for (const [original, copy] of copies) {
    if (Array.isArray(copy)) for (const item of original as unknown[]) copy.push(copyOf(item));
    else if (copy instanceof Map) {
      for (const [key, item] of original as Map<string, unknown>) {
        const { namespace, local } = parseNameKey(key);
        // Merged namespaces may declare one name twice. The second is kept under a key that no name has.
        const moved = nameKey({ namespace: move(namespace), local });
        copy.set(copy.has(moved) ? `${moved} ${namespace}` : moved, copyOf(item));
      }
    } else {
      for (const [key, value] of Object.entries(original)) Reflect.set(copy, key, copyProperty(key, value));
      if ("enumeration" in copy) facets.push(copy as Facets);
    }
  }
  // The key of an enumerated QName holds its namespace, so the keys are made again from the moved values.
  for (const each of facets) {
    each.enumeration &&= new Map([...each.enumeration.values()].map((facet) => [valueKey(facet.value), facet]));
  }
  return copies;
}

/** Compiles a test again for the new namespaces, which it may also name in a string, as beside `namespace-uri()`. */
function moveTest(test: XPathExpression, move: MovedSchema["move"]): XPathExpression {
  // Any other string is compared with values, and those stay as they are when a document moves.
  const seesNamespaces = /namespace-uri|QName\s*\(/.test(test.text);
  const text = test.text.replace(/(["'])(.*?)\1/gs, (literal, mark: string, content: string) =>
    !seesNamespaces || move(content) === content ? literal : mark + move(content).replaceAll(mark, mark + mark) + mark,
  );
  const namespaces = Object.fromEntries(Object.entries(test.namespaces).map(([prefix, each]) => [prefix, move(each)]));
  const source = { ...test, text, namespaces, defaultNamespace: move(test.defaultNamespace) };
  // An assertion may use all that the test of an alternative may.
  return { ...test.library.compileTest(source, "assertion"), text: test.text };
}

/** The same for the test of an assertion facet. */
function moveValueTest(test: object, move: MovedSchema["move"]): object {
  const { expression } = test as Partial<AssertionFacetTest>;
  return expression?.library.valueTest(moveTest(expression, move), DEFAULT_LIMITS) ?? test;
}

function moveContext(context: ValueContext, move: (namespace: string) => string): ValueContext {
  return {
    resolvePrefix(prefix) {
      const namespace = context.resolvePrefix(prefix);
      return namespace === undefined ? undefined : move(namespace);
    },
  };
}
