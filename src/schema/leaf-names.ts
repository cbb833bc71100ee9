export { leafNames } from "./children.js"; // TEMPORARY
