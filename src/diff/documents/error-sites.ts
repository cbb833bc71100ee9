// The elements of a document at which the new schema finds errors, with what each schema says about them.
// Only those elements and their ancestors are kept, as a tree of the steps in the errors' paths.

import type { Side } from "../../pairing/index.js";
import { type Diagnostic, type Location, startLocationOf } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { type ElementAssessment, pathStep, type ValidateOptions } from "../../validate/index.js";

export interface ErrorSite {
  readonly parent: ErrorSite | undefined;
  /** The sites below, by their step, such as `/item[2]`. */
  readonly below: Map<string, ErrorSite>;
  /** What the old and the new schema say about the element. */
  readonly assessments: [ElementAssessment?, ElementAssessment?];
  /** The rest is as the user's file has it, before any namespace is moved. */
  at?: Location;
  /** By local name. A member of a substitution group also counts under its head. */
  readonly children: Map<string, { count: number; readonly first: Location }>;
  /** By the name as it is written. */
  readonly attributes: Map<string, Location>;
}

export interface SitedError {
  readonly error: Diagnostic;
  readonly site: ErrorSite;
  /** The name of the attribute that the error is in, as it is written. */
  readonly attribute: string | undefined;
}

export class ErrorSites {
  readonly errors: readonly SitedError[];
  private readonly document = newSite(undefined);

  constructor(errors: readonly Diagnostic[]) {
    this.errors = errors.map((error) => {
      const [elements, attribute] = (error.path ?? "").split("/@");
      let site = this.document;
      for (const step of elements.match(/\/[^/]+/g) ?? []) {
        const parent = site;
        site = remember(parent.below, step, () => newSite(parent));
      }
      return { error, site, attribute };
    });
  }

  /** A callback for one validation of the document, which fills in what that side knows. */
  observer(side: Side): NonNullable<ValidateOptions["onElement"]> {
    // The open elements that are sites, each with how many children of each name it has had.
    const open = [{ site: this.document, seen: new Map<string, number>() }];
    return (element, cursor) => {
      if (element.depth > open.length) return;
      open.length = element.depth;
      const { site: parent, seen } = open[element.depth - 1];
      const index = (seen.get(element.name.key) ?? 0) + 1;
      seen.set(element.name.key, index);
      const at = startLocationOf(cursor);
      if (side === 0) {
        const term = element.particle?.term;
        const names = new Set([element.name.local, term?.kind === "element" ? term.name.local : element.name.local]);
        for (const name of names) remember(parent.children, name, () => ({ count: 0, first: at })).count++;
      }
      const site = parent.below.get(pathStep(cursor.written, index));
      if (!site) return;
      open.push({ site, seen: new Map() });
      site.assessments[side] = element;
      if (side === 1) return;
      site.at = at;
      for (const attribute of cursor.attributes.slice(0, cursor.attributeCount))
        site.attributes.set(attribute.written, { file: at.file, ...cursor.positionOf(attribute) });
    };
  }
}

function newSite(parent: ErrorSite | undefined): ErrorSite {
  return { parent, below: new Map(), assessments: [], children: new Map(), attributes: new Map() };
}
