import { host } from "./host.js"; // TEMPORARY

export const discoverFiles = (inputs: readonly string[]) => host.findFiles(inputs); // TEMPORARY
