// `npm run build` replaces the compiled file with a bundle, in which `parts/` stand for three of java-parser's modules.
import { parse as parseJava } from "java-parser";
import type { Node } from "./cst.js";

export const parse = parseJava as unknown as (input: string) => Node;
