/** Sites as Java: one method each, in a class of another package. */
import { columnText } from "./java-types.js";
import { isChain } from "./oracle.js";
import { BUILT_IN, isGeneric, typeIn } from "./world.js";

/** How a method comes by its selector: a parameter's type, and an expression. */
const SELECTORS = [
  (type) => [type, "it"],
  (type) => [type, "it"],
  (type) => [`java.util.List<${type}>`, "it.get(0)"],
  (type) => [`${type}[]`, "it[0]"],
  (type) => [type, "same(it)"],
];
const CAPTURED = (type) => [`java.util.function.Supplier<? extends ${type}>`, "it.get()"];

/** `types` must have every type that a label names. */
export function sitesFile(sites, { types, layout, hasUnnamed }) {
  const imported = new Set();
  const spell = (name) => {
    if (typeIn(BUILT_IN, name)) return name;
    imported.add(name);
    return layout === "qualified" ? `Types.${name}` : name;
  };
  const methods = sites.map((site) => methodFor(site, { types, spell, hasUnnamed }));
  const imports = { files: [...imported].sort(), qualified: ["Types"], nested: ["Types.*"] }[layout];
  const lines = [
    "package app;",
    ...imports.map((name) => `import demo.${name};`),
    "class Sites {",
    "  static final boolean ALWAYS = true;",
    "  static boolean sometimes = true;",
    "  static <X> X same(X value) { return value; }",
    ...methods.flat().map((line) => `  ${line}`),
    "}",
  ];
  return `${lines.join("\n")}\n`;
}

/** For each line of such a file, from 1, the name of the site that it belongs to. */
export function sitesByLine(text) {
  let name;
  return ["", ...text.split("\n")].map((line) => (name = / int (site\d+)\(/.exec(line)?.[1] ?? name));
}

function methodFor(site, writing) {
  const { name, column, style } = site;
  const { spell } = writing;
  // Each choice of style reads the same number in its own way.
  const choose = (salt, options) => options[Math.floor(style / salt) % options.length];
  const bound = [columnText(column, spell), column.also && spell(column.also)].filter(Boolean).join(" & ");
  const variables = [
    column.argument?.how === "variable" && `V extends ${spell(column.argument.name)}`,
    column.isVariable && `S extends ${bound}`,
  ].filter(Boolean);
  const way = column.isCaptured ? CAPTURED : choose(1, SELECTORS);
  const [type, selector] = way(column.isVariable ? "S" : bound);
  const isUnnamed = writing.hasUnnamed && choose(7, [true, true, false]);
  const body = (isChain(site) ? chainFor : switchFor)(site, selector, patternWriter(writing, isUnnamed, choose), {
    choose,
    isUnnamed,
  });
  const generics = variables.length > 0 ? `<${variables.join(", ")}> ` : "";
  const head = `${generics}int ${name}(${type} it, boolean flag) {`;
  const lines = [head, "  int n = 0;", ...body.map((line) => `  ${line}`), "  return n;", "}"];
  return choose(11, [false, false, false, false, true]) ? [lines.map((line) => line.trim()).join(" ")] : lines;
}

function patternWriter({ types, spell }, isUnnamed, choose) {
  let count = 0;
  const binding = () => (isUnnamed ? "_" : `v${count++}`);
  const write = ({ type, constant, components, isImplicit, column }) => {
    if (constant) return `${spell(type)}.${constant}`;
    if (isImplicit) return isUnnamed && choose(13, [true, false]) ? "_" : `var ${binding()}`;
    const { argument } = column;
    const isExplicit = argument?.how === "exact" && choose(17, [true, false]);
    const hasArgument = isGeneric(typeIn(types, type)) && (isExplicit || !components);
    const name = hasArgument ? `${spell(type)}<${isExplicit ? spell(argument.name) : "?"}>` : spell(type);
    return components ? `${name}(${components.map(write).join(", ")})` : `${name} ${binding()}`;
  };
  return write;
}

function switchFor({ form, column, labels, hasNull, ending }, selector, write, { choose, isUnnamed }) {
  const isBare = (label) => label.constant && label.type === column.name && choose(19, [true, true, false]);
  const canShare = (a, b) => !a.guard && !b.guard && (a.constant ? b.constant : !b.constant && isUnnamed);
  const groups = [];
  for (const [index, label] of labels.entries()) {
    if (index > 0 && canShare(labels[index - 1], label) && choose(23 + index, [true, false])) groups.at(-1).push(label);
    else groups.push([label]);
  }
  const headOf = (group) =>
    `case ${group.map((it) => (isBare(it) ? it.constant : write(it))).join(", ")}` +
    (group[0].guard ? ` when ${group[0].guard}` : "");
  const heads = [
    ...(hasNull ? ["case null"] : []),
    ...groups.map(headOf),
    ...{ none: [], default: ["default"], "null-default": ["case null, default"] }[ending],
  ];
  const arms = heads.flatMap((head, index) => {
    if (form === "arrow-expression") return [`${head} -> ${index};`];
    if (form === "arrow-statement") return [`${head} -> n = ${index};`];
    const next = heads[index + 1];
    // Nothing may fall through to a pattern that binds a name.
    const mayFall = next ? !/\bv\d/.test(next) : form === "colon-statement";
    const falls = mayFall && choose(41 + index, [true, false, false]);
    const exit = form === "colon-expression" ? "yield n;" : "break;";
    return [`${head}:`, `  n = ${index};`, ...(falls ? [] : [`  ${exit}`])];
  });
  const isExpression = form.endsWith("expression");
  return [
    `${isExpression ? "n = " : ""}switch (${selector}) {`,
    ...arms.map((line) => `  ${line}`),
    isExpression ? "};" : "}",
  ];
}

function chainFor({ form, labels, ending }, selector, write, { choose, isUnnamed }) {
  const tests = labels.map(
    (label) =>
      `${selector} ${label.constant ? "==" : "instanceof"} ${write(label)}${label.guard ? ` && ${label.guard}` : ""}`,
  );
  // One `if` that neither leaves nor has an `else` is no chain.
  const canJoin = isUnnamed && (tests.length > 2 || form === "run" || ending !== "none");
  if (canJoin && choose(23, [true, false])) tests.splice(0, 2, `${tests[0]} || ${tests[1]}`);
  if (form === "run") return tests.map((test, index) => `if (${test}) return ${index};`);
  const heads = [
    ...tests.map((test, index) => `${index > 0 ? "else " : ""}if (${test})`),
    ...(ending === "none" ? [] : ["else"]),
  ];
  if (choose(29, [true, false])) return heads.map((head, index) => `${head} n = ${index};`);
  return [...heads.flatMap((head, index) => [`${index > 0 ? "} " : ""}${head} {`, `  n = ${index};`]), "}"];
}
