// The options of `generateHtml`.
import type { Source } from "../support/source.js";
import type { SampleReadingOptions } from "../validate/files/samples.js";

export interface PageOptions extends SampleReadingOptions {
  /** Real documents, whose use of each element and attribute the page shows. A string is a path, a folder or a glob. */
  readonly samples?: readonly (string | Source)[];
  /** The global element that the tree starts from, as `local` or `{namespace}local`. */
  readonly root?: string;
}
