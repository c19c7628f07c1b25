import type { Import, ModuleDeclaration, SourceFile } from "../model.js";
import type { Parsed } from "../parse.js";
import { codeOf, spanOf, type Context } from "./context.js";
import { all, find, get, has, identifiers, nodes, type Node } from "./cst.js";
import { enterBody, readDeclaration, startDeclaration } from "./declarations.js";
import { faultOf } from "./faults.js";
import { parse } from "./library.js";
import { readMember } from "./members.js";
import { MODULE_MARK } from "./mend.js";
import type { Prepared } from "./prepare.js";

/** Lowers a file to our model. Its `sites` are left for the recognisers to fill. */
export function lowerFile(source: Prepared): Parsed {
  try {
    return { file: readFile(parse(source.input), source) };
  } catch (error) {
    return { fault: faultOf(error, source) };
  }
}

function readFile(root: Node, source: Prepared): SourceFile {
  const file: SourceFile = { package: "", imports: [], declarations: [], sites: [], ignoreComments: [] };
  const context: Context = { source, file, scope: undefined, member: "" };
  const [unit] = nodes(root);

  const packageDeclaration = find(unit, "packageDeclaration");
  file.package = dotted(packageDeclaration);
  file.packageSpan = packageDeclaration && spanOf(context, packageDeclaration);
  const imports = all(unit, "importDeclaration").filter((node) => has(node, "Import"));
  file.imports = [...source.imports, ...imports.map((node) => readImport(node, context))];
  file.imports.sort((a, b) => a.span.start - b.span.start);
  const module = find(unit, "moduleDeclaration");
  file.module = module && readModule(module);

  const declarations = all(unit, "typeDeclaration");
  if (declarations.some((node) => has(node, "methodDeclaration"))) {
    // A compact source file is the body of a class that has no name (JLS 7.3).
    const implied = startDeclaration("top-level", { start: 0, end: 0, line: 1 }, context);
    const body = enterBody(implied, context);
    for (const node of declarations) readMember(node, implied, body);
  } else {
    const types = declarations.flatMap(nodes).filter((node) => node.name !== "fieldDeclaration");
    for (const node of types) readDeclaration(node, "top-level", context);
  }
  return file;
}

function readImport(node: Node, context: Context): Import {
  const names = codeOf(context, get(node, "packageOrTypeName")).split(".");
  const span = spanOf(context, node);
  if (identifiers(get(node, "packageOrTypeName"))[0] === MODULE_MARK) {
    return { kind: "module", isStatic: false, names: names.with(0, names[0]!.replace(/^module /, "")), span };
  }
  return { kind: has(node, "Star") ? "on-demand" : "single", isStatic: has(node, "Static"), names, span };
}

function readModule(node: Node): ModuleDeclaration {
  return {
    name: dotted(node),
    exports: all(node, "moduleDirective", "exportsModuleDirective", "packageName").map(dotted),
    requires: all(node, "moduleDirective", "requiresModuleDirective").map((directive) => ({
      name: dotted(get(directive, "moduleName")),
      transitive: all(directive, "requiresModifier").some((modifier) => has(modifier, "Transitive")),
    })),
  };
}

function dotted(node: Node | undefined): string {
  return identifiers(node).join(".");
}
