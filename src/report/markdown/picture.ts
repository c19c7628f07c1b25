import type { HierarchyNode } from "../../analysis/contract/result.js";
import { clip, fence, oneLine } from "./escape.js";

/** Past this, the unchanged children of a type are drawn as one box. */
const MAX_CHILDREN = 12;

/** Past this, what lies below an unchanged branch is left out. */
const MAX_DETAILED = 16;

/** Mermaid refuses a picture of 500 edges, and nobody could read one. */
const MAX_BOXES = 80;

/** Both colours of each pair are set, so that the marks read the same in a dark theme. */
const STYLES = {
  added: "fill:#dafbe1,stroke:#1a7f37,stroke-width:2px,color:#1f2328",
  removed: "fill:#ffebe9,stroke:#cf222e,stroke-dasharray:4,color:#1f2328",
  changed: "fill:#fff8c5,stroke:#9a6700,color:#1f2328",
};

/** A hierarchy as a Mermaid flowchart, with each change marked by a word and a colour. */
export function picture(root: HierarchyNode, limit: number): string {
  const lines = new Set(["flowchart LR"]);
  const ids = new Map<string, string>();
  const detailed = sizeOf(root) <= MAX_DETAILED;

  function box(key: string, label: string, change?: HierarchyNode["change"]): string {
    const id = `n${ids.size}`;
    ids.set(key, id);
    const style = change === "added" || change === "removed" ? change : "changed";
    lines.add(`  ${id}["${escapeLabel(label)}${change ? ` (${change})` : ""}"]${change ? `:::${style}` : ""}`);
    if (change) lines.add(`  classDef ${style} ${STYLES[style]}`);
    return id;
  }

  function draw(node: HierarchyNode): string {
    const key = `${node.name} ${node.change}`;
    const drawn = ids.get(key);
    if (drawn) return drawn;
    const folded = !detailed && node !== root && node.children.length > 0 && !holdsChange(node);
    if (folded) return box(key, `${node.simpleName} and ${sizeOf(node) - 1} below`);
    const id = box(key, node.simpleName, node.change);
    const wanted = node.children.length > MAX_CHILDREN ? node.children.filter(holdsChange) : node.children;
    let hidden = node.children.length;
    for (const child of wanted) {
      const room = Math.min(limit, holdsChange(child) ? MAX_BOXES : MAX_BOXES / 2);
      if (ids.size >= room) continue;
      lines.add(`  ${id} --> ${draw(child)}`);
      hidden--;
    }
    if (hidden > 0) lines.add(`  ${id} -.-> ${box(`${key} rest`, `${hidden} more`)}`);
    return id;
  }

  draw(root);
  return fence("mermaid", [...lines]);
}

function sizeOf(node: HierarchyNode): number {
  return node.children.reduce((size, child) => size + sizeOf(child), 1);
}

function holdsChange(node: HierarchyNode): boolean {
  return node.change !== undefined || node.children.some(holdsChange);
}

/** All but letters, digits and inner underscores becomes one of Mermaid's entity codes. */
function escapeLabel(label: string): string {
  return clip(oneLine(label), 80).replace(/[^\p{L}\p{N} _]|\b_|_\b/gu, (character) => `#${character.codePointAt(0)};`);
}
