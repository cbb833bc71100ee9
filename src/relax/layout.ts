export {
  filesForFolder as layOutFolder,
  mainFileAlone as layOutMain,
  type RelaxedFile,
  type RelaxedSet,
} from "./output-files.js"; // TEMPORARY
