// The second engine. Our reader parses every file, and libxml2 judges plain copies: so it opens nothing that a file
// names, catalogs, limits and encodings work as they do in the native engine, and its errors get a column and a path.
export { libxml2Engine } from "./checker.js";
