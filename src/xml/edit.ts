export { SchemaEditor as SourceEditor } from "../relax/schema-editor.js"; // TEMPORARY
