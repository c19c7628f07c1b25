// `npm run build` replaces the compiled file with a bundle: java-parser is some 700 modules, and loading them one by one
// doubles its start-up. The bundled packages stay dependencies, so that their licences are installed with us.
export { parse } from "java-parser";
