// Keeps a rewrite from making xjc's classes worse. It builds their model from the relaxed content, and leaves each
// group whose members cause a fault there. In `(url | URL)*`, for example, both would become the field `url`.
import type { ComplexType, Particle, Schema } from "../../schema/index.js";
import { bindForXjc } from "../xjc/bind.js";
import { findClashes } from "../xjc/clashes.js";
import { describeClash } from "../xjc/describe.js";
import { chainOf, type JavaClass, type JavaField, type JavaModel } from "../xjc/java-model.js";
import type { PendingDecisions } from "./pending-decisions.js";
import type { ReasonToLeave, RepeatedGroup } from "./repeated-groups.js";
import type { PlanOptions } from "./selection.js";

export function keepJavaSound(schema: Schema, pending: PendingDecisions, options: PlanOptions): void {
  // With `for: "xjc"`, the bindings file cures a clash of names.
  const isForXjc = options.for === "xjc";
  if (options.ignoresXjc || ((options.allowClashes || options.to === "all") && !isForXjc)) return;
  if (!pending.definitions.some((definition) => pending.ownRelaxed(definition).length > 0)) return;
  const relaxedIn = (type: JavaClass["definition"]): RepeatedGroup[] => {
    const definition = type.kind === "complex" ? pending.definitionOf(type) : undefined;
    return definition ? pending.ownRelaxed(definition) : [];
  };
  const particleOf = (type: ComplexType): Particle | undefined =>
    type.ownParticle && pending.apply(type.ownParticle, relaxedIn(type));
  const model = bindForXjc(schema, { jakarta: isForXjc ? options.jakarta === true : undefined, particleOf });

  /** The relaxed group that one of these fields is a member of. Leaving one may be enough, so the others wait. */
  function leaveOneOf(fields: readonly Pick<JavaField, "owner" | "path">[], reason: ReasonToLeave): void {
    const groups = fields.flatMap(({ owner, path }) => {
      const around = path.slice(0, -1).map(({ source }) => source);
      return relaxedIn(owner.definition).filter(({ particle }) => around.includes(particle.source));
    });
    pending.leave(groups.slice(0, 1), reason);
  }

  for (const clash of findClashes(model)) {
    if (clash.kind === "field" && !isForXjc) {
      const message = `${describeClash(clash)}, which breaks xjc's classes; pass --for xjc, or --allow-clashes`;
      leaveOneOf(clash.other ? [clash.field, clash.other] : [clash.field], { code: "name-clash", message });
    } else if (clash.kind === "element" && isForXjc) {
      leaveOneOf([clash.field, clash.other], { code: "one-list", message: describeClash(clash) });
    }
  }
  for (const { owner, collisions = [] } of model.classes.flatMap(({ fields }) => fields)) {
    for (const { property, path } of collisions) {
      const inherited = chainOf(owner.base, "base").flatMap(({ fields }) => fields);
      const message = `${owner.simpleName} would have the property ${property} twice, and xjc would put all its children in one list`;
      const fields = [{ owner, path }, ...inherited.filter((field) => field.property === property)];
      leaveOneOf(fields, { code: "name-clash", message });
    }
  }
  if (isForXjc) leaveJoinedGroups(model, pending, relaxedIn);
}

/** A rewrite gains nothing inside a list that stays, such as one that the user's `jaxb:property` asks for. */
function leaveJoinedGroups(
  { classes }: JavaModel,
  pending: PendingDecisions,
  relaxedIn: (type: JavaClass["definition"]) => RepeatedGroup[],
): void {
  for (const { owner, name, path } of classes.flatMap(({ fields }) => fields)) {
    const source = path.at(-1)?.source;
    const inside = relaxedIn(owner.definition).filter(({ ancestors, particle }) =>
      [...ancestors, particle].some((each) => source !== undefined && each.source === source),
    );
    pending.leave(inside, { code: "one-list", message: `xjc would still put its members in one list, ${name}` });
  }
}
