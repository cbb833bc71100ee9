export * from "../pairing/sides.js"; // TEMPORARY
export { DIRECTIONS, type Direction } from "./report.js"; // TEMPORARY
