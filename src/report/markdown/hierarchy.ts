import type { Finding, HierarchyNode } from "../../analysis/contract/result.js";
import { clip } from "../printable.js";
import { treeRows } from "../tree.js";
import { fence, oneLine } from "./escape.js";
import { blocks, fold, type Room } from "./layout.js";

/** Past this, the unchanged children of a type are drawn as one box. */
const MAX_CHILDREN = 12;

/** Past this, what lies below an unchanged branch is left out. */
const MAX_DETAILED = 16;

/** Mermaid refuses a picture of 500 edges, and nobody could read one. */
const MAX_BOXES = 80;

const MAX_LABEL = 80;
const MAX_OPEN_ROWS = 20;
const MAX_DIAGRAMS = 10;

/** Both colours of each pair are set, so that the marks read the same in a dark theme. */
const STYLES = {
  added: "fill:#dafbe1,stroke:#1a7f37,stroke-width:2px,color:#1f2328",
  removed: "fill:#ffebe9,stroke:#cf222e,stroke-dasharray:4,color:#1f2328",
  changed: "fill:#fff8c5,stroke:#9a6700,color:#1f2328",
};

/** A `diff` block colours the lines that start with these. */
const SIGNS = { added: "+", removed: "-", changed: "!" };

/** A node as it is drawn. A type under two branches has two boxes with one key. */
interface Box {
  key: string;
  label: string;
  change?: HierarchyNode["change"];
  children: Box[];
}

/** The hierarchies whose change led to a finding. An enum by itself is a row of names, which the sentence has given. */
export function worthDrawing(roots: readonly HierarchyNode[], findings: readonly Finding[]): HierarchyNode[] {
  const types = new Set(findings.flatMap(({ causes }) => causes.map(({ type }) => type)));
  return roots
    .filter(({ kind, children }) => kind !== "enum" && children.length > 0)
    .filter((root) => treeRows(root).some(({ node }) => types.has(node.name)));
}

/** Trees in plain text, which read the same everywhere. The diagrams are folded, as a check's page may not draw them. */
export function hierarchies(roots: readonly HierarchyNode[], room: Room): string {
  const boxes = roots.map(prune);
  const trees = (some: Box[]): string => fence("diff", some.flatMap(treeLines));
  const isShort = boxes.length > 0 && boxes.flatMap(treeRows).length <= MAX_OPEN_ROWS;
  const diagrams = { ...room, folded: Math.min(room.folded, MAX_DIAGRAMS) };
  return blocks(
    room.extras && isShort ? trees(boxes) : fold("As text", boxes, room, trees),
    fold("As Mermaid", boxes.slice(0, MAX_DIAGRAMS), diagrams, (some) => blocks(...some.map(diagram))),
  );
}

/** Keeps the changes, and counts what there is no room for. */
function prune(root: HierarchyNode): Box {
  const detailed = sizeOf(root) <= MAX_DETAILED;
  let drawn = 0;

  function boxOf(node: HierarchyNode): Box {
    const { simpleName, change } = node;
    const box: Box = {
      key: `${node.name} ${change}`,
      label: clip(oneLine(simpleName), MAX_LABEL),
      change,
      children: [],
    };
    drawn++;
    if (!detailed && node !== root && node.children.length > 0 && !holdsChange(node)) {
      return { ...box, label: `${box.label} and ${sizeOf(node) - 1} below` };
    }
    for (const child of node.children.length > MAX_CHILDREN ? node.children.filter(holdsChange) : node.children) {
      if (drawn < (holdsChange(child) ? MAX_BOXES : MAX_BOXES / 2)) box.children.push(boxOf(child));
    }
    const hidden = node.children.length - box.children.length;
    if (hidden > 0) box.children.push({ key: `${box.key} rest`, label: `${hidden} more`, children: [] });
    return box;
  }

  return boxOf(root);
}

function sizeOf(node: HierarchyNode): number {
  return node.children.reduce((size, child) => size + sizeOf(child), 1);
}

function holdsChange(node: HierarchyNode): boolean {
  return node.change !== undefined || node.children.some(holdsChange);
}

function styleOf(change: NonNullable<Box["change"]>): keyof typeof STYLES {
  return change === "added" || change === "removed" ? change : "changed";
}

function treeLines(root: Box): string[] {
  return treeRows(root).map(({ node: { label, change }, branch }) =>
    change ? `${SIGNS[styleOf(change)]} ${branch}${label} (${change})` : `  ${branch}${label}`,
  );
}

function diagram(root: Box): string {
  const lines = new Set(["flowchart LR"]);
  const ids = new Map<string, string>();
  for (const { node, parent } of treeRows(root)) {
    const { key, label, change } = node;
    if (!ids.has(key)) ids.set(key, `n${ids.size}`);
    const box = `  ${ids.get(key)}["${escapeLabel(label)}`;
    if (change) {
      const style = styleOf(change);
      lines.add(`${box} (${change})"]:::${style}`).add(`  classDef ${style} ${STYLES[style]}`);
    } else lines.add(`${box}"]`);
    if (parent) lines.add(`  ${ids.get(parent.key)} --> ${ids.get(key)}`);
  }
  return fence("mermaid", [...lines]);
}

/** All but letters, digits and inner underscores becomes one of Mermaid's entity codes. */
function escapeLabel(label: string): string {
  return label.replace(/[^\p{L}\p{N} _]|\b_|_\b/gu, (character) => `#${character.codePointAt(0)};`);
}
