// The suites, in the order in which they run.
import type { Suite } from "../suite.js";
import { qt3Suite } from "./qt3.js";
import { relaxNgSuite } from "./relaxng.js";
import { xmlSuite } from "./xml.js";
import { xsd10Suite, xsd11Suite } from "./xsd.js";

export const SUITES: readonly Suite[] = [xsd10Suite, xsd11Suite, xmlSuite, relaxNgSuite, qt3Suite];
