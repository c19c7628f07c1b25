export interface TreeRow<Node> {
  node: Node;
  parent?: Node;
  /** The lines that lead to the node, such as `│   └── `. Empty for the root. */
  branch: string;
}

/** A tree from top to bottom, as `tree` prints folders. */
export function treeRows<Node extends { children: Node[] }>(root: Node): TreeRow<Node>[] {
  const below = (parent: Node, indent: string): TreeRow<Node>[] =>
    parent.children.flatMap((node, index) => {
      const [joint, stem] = index === parent.children.length - 1 ? ["└── ", "    "] : ["├── ", "│   "];
      return [{ node, parent, branch: indent + joint }, ...below(node, indent + stem)];
    });
  return [{ node: root, branch: "" }, ...below(root, "")];
}
