export * from "../support/memo.js"; // TEMPORARY
