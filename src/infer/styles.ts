// The ways to lay out an inferred schema, by their customary names. A "venetian blind" has named types and local
// elements, a "russian doll" has its types written in place, and a "salami slice" has global elements.

export const STYLES = ["venetian-blind", "russian-doll", "salami-slice"] as const;

export type InferStyle = (typeof STYLES)[number];
