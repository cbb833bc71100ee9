import { pairNamespaces as pair } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
export const pairNamespaces = (from: Schema, to: Schema, _: unknown) => pair(from, to); // TEMPORARY
