export { mayBeNil } from "../../schema/index.js"; // TEMPORARY
