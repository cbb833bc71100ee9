// TEMPORARY
import { grammarAsXsd } from "../load/index.js";

export const toXsd = async (...given: Parameters<typeof grammarAsXsd>) => ({ files: await grammarAsXsd(...given) });
