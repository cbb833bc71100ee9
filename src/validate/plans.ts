export { compiledSchemaFor as plansFor } from "./compiled-schema.js"; // TEMPORARY
