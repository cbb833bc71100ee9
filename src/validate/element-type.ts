// Part 1 §3.3.4, cvc-elt.1 to 4 and cvc-type.2: what an element is checked against, where its plan does not settle it.

import type { Particle } from "../schema/components.js";
import { isAbstract } from "../schema/index.js";
import type { XmlCursor } from "../xml/events.js";
import { abstractElement, undeclared } from "./content-problems.js";
import type { Frame } from "./frames.js";
import type { Plans, TypePlan } from "./plans.js";
import type { Reporter } from "./reporter.js";
import { abstractType, findAttribute, readXsiNil, readXsiType } from "./xsi.js";

/** Gives nothing for a skipped element. After an error the type is only a guess, so the element is muted. */
export function settleType(
  plans: Plans,
  reporter: Reporter,
  frame: Frame,
  particle: Particle | undefined,
  cursor: XmlCursor,
): TypePlan | undefined {
  const { declaration } = frame.plan;
  let { type } = frame.plan;
  if (!type) return undefined;
  const xsiType = findAttribute(cursor, plans.xsi.type);
  const named = xsiType && readXsiType(plans.schema, declaration, xsiType, cursor);
  if (named && "kind" in named) type = plans.type(named);
  if (named && "code" in named) reporter.atAttribute(cursor, xsiType, named);
  else if (!named && frame.plan.undeclared)
    reporter.atElement(frame, undeclared(plans.schema, frame, particle, cursor));
  else if (declaration?.abstract) reporter.atElement(frame, abstractElement(declaration, cursor));
  else if (isAbstract(type.definition))
    reporter.atElement(frame, abstractType(plans.schema, declaration, type.definition, cursor));
  else return type;
  frame.muted = true;
  return type;
}

/** The content that `xsi:nil` leaves an element with, if it changes anything. */
export function settleNil(
  plans: Plans,
  reporter: Reporter,
  frame: Frame,
  cursor: XmlCursor,
): "nil" | "skipped" | undefined {
  const attribute = findAttribute(cursor, plans.xsi.nil);
  if (!attribute) return undefined;
  const nil = readXsiNil(frame.plan.declaration, attribute, cursor);
  if (typeof nil === "boolean") return nil ? "nil" : undefined;
  reporter.atAttribute(cursor, attribute, nil);
  // What it lacks as an element that is not nil follows from that error.
  return /true|1/.test(attribute.value()) ? "skipped" : undefined;
}
