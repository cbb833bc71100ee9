// Writes `$Model`, the tables from which the compiler works out the types of `parseAs`, `serializeAs` and `records`.
// `Model` in runtime/api.ts says what they hold. No generated type can have a `$` in its name.
import { literalText, type ModelGraph, type ModelProperty, type TaggedElement } from "../model/index.js";
import { append } from "../support/memo.js";
import type { AppliedBindings } from "./apply-bindings.js";
import type { ItemTypes } from "./item-types.js";

export function typeTables(
  model: ModelGraph,
  { nameOf }: AppliedBindings,
  parsed: ItemTypes,
  input: ItemTypes,
): string {
  function childrenRow(key: string, members: readonly TaggedElement[], isOpen: boolean): string[] {
    const entries = new Map<string, string[]>();
    for (const member of members) {
      const typeNames = [member, ...(member.alternatives ?? [])].map(({ type }) =>
        literalText(type.kind === "reference" && type.type.kind === "complex" ? nameOf(type.type) : ""),
      );
      append(
        entries,
        member.declaration.name.local,
        `[${parsed.ofElement(member)}, ${[...new Set(typeNames)].join(" | ")}]`,
      );
    }
    if (isOpen) entries.set("*", ["never"]);
    const fields = [...entries].map(([name, types]) => `${literalText(name)}: ${[...new Set(types)].join(" | ")}`);
    return fields.length > 0 ? [`${key}: { ${fields.join("; ")} }`] : [];
  }

  const pieces = model.types
    .filter(({ kind }) => kind !== "group")
    .map((type) => {
      // Inside the namespace, a simple type is known by its outer name.
      const given = type.kind === "simple" ? input.ofPiece(type) : `Input.${input.ofPiece(type)}`;
      return `${nameOf(type)}: [${parsed.ofPiece(type)}, ${given}]`;
    });
  const children = [...model.types, model.anyType].flatMap((type) => {
    if (type.kind !== "complex") return [];
    const properties = withinRounds(type.properties);
    const isOpen = properties.some(
      ({ kind, wildcards }) =>
        kind !== "anyAttribute" && wildcards.some(({ processContents }) => processContents !== "skip"),
    );
    return childrenRow(
      nameOf(type),
      properties.flatMap(({ members }) => members),
      isOpen,
    );
  });
  const table = (rows: readonly string[]): string => `{\n${rows.map((row) => `    ${row};\n`).join("")}  }`;
  return `interface $Model {
  input: Input.Root;
  lenient: Lenient.Root;
  pieces: ${table(pieces)};
  children: ${table([...childrenRow('"/"', model.roots, false), ...children])};
}`;
}

/** The properties, with each repeated group replaced by the properties of its rounds. */
function withinRounds(properties: readonly ModelProperty[]): ModelProperty[] {
  return properties.flatMap((property) => {
    const { type } = property;
    return type?.kind === "reference" && type.type.kind === "group" ? withinRounds(type.type.properties) : property;
  });
}
