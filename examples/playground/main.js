import { startValidator } from "./document.js";
import { startLiteralChecker } from "./literal.js";

startLiteralChecker();
startValidator();
