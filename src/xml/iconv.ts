export { encoderFor as iconvFor } from "./encoders.js"; // TEMPORARY
