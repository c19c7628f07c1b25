/** A world as Java. Its types are nested in one class, or have a file each. */
import { childrenOf, isGeneric, typeIn } from "./world.js";

export function typeFiles(world, layout) {
  const lines = world.map((type) => declaration(world, type, layout));
  if (layout !== "files") return { "demo/Types.java": `package demo;\npublic class Types {\n${lines.join("\n")}\n}\n` };
  return Object.fromEntries(world.map(({ name }, index) => [`demo/${name}.java`, `package demo;\n${lines[index]}\n`]));
}

/** `spell` qualifies a name, and `V` is the type variable of the method around. */
export function columnText({ name, argument }, spell = (it) => it) {
  if (!argument || argument.how === "raw") return spell(name);
  const { how, name: bound } = argument;
  const wildcard = bound === "Object" ? "?" : `? ${how} ${spell(bound)}`;
  return `${spell(name)}<${{ exact: spell(bound), variable: "V" }[how] ?? wildcard}>`;
}

function declaration(world, type, layout) {
  const { name, kind, seal, isAbstract, index, components, constants } = type;
  const parents = type.parents.map((it) => typeIn(world, it));
  const clause = (keyword, types) => (types.length > 0 ? `${keyword} ${types.join(", ")}` : "");
  const above = (wanted) =>
    parents.filter((it) => it.kind === wanted).map((it) => (isGeneric(it) ? `${it.name}<${index}>` : it.name));
  const opening = parents.some((it) => it.seal === "sealed") ? "non-sealed" : "";
  const fields = components.map((column, rank) => `${columnText(column)} part${rank}`);
  const words = [
    "public",
    kind === "class" && layout !== "files" && "static",
    kind === "class" && isAbstract && "abstract",
    (kind === "class" || kind === "interface") && (seal === "open" ? opening : seal),
    `${kind} ${name}${isGeneric(type) ? "<T>" : ""}${kind === "record" ? `(${fields.join(", ")})` : ""}`,
    clause("extends", above(kind === "interface" ? "interface" : "class")),
    kind !== "interface" && clause("implements", above("interface")),
    layout === "files" &&
      seal === "sealed" &&
      clause(
        "permits",
        childrenOf(world, name).map((it) => it.name),
      ),
    `{ ${constants.join(", ")} }`,
  ];
  return words.filter(Boolean).join(" ");
}
