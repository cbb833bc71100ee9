export { isBuiltin } from "../../schema/index.js"; // TEMPORARY
