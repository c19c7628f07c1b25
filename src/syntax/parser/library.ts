// `npm run build` replaces the compiled file with a bundle: java-parser is some 700 modules.
export { parse } from "java-parser";
