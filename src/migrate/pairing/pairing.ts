export { Pairing } from "../../pairing/index.js"; // TEMPORARY
