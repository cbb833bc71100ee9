export { annotate as buildDraft, tokensOf } from "../document/index.js"; // TEMPORARY
