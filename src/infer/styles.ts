export const STYLES = ["venetian-blind", "russian-doll", "salami-slice"] as const;

export type InferStyle = (typeof STYLES)[number];
