import type { CstNode, IToken } from "java-parser";

/** Ways into java-parser's tree. Children are filed under the name of their rule or token, in source order. */
export type Node = CstNode;
export type Element = CstNode | IToken;

export function isNode(element: Element): element is Node {
  return "children" in element;
}

/** Everything at the end of a path of rule names. */
export function all(node: Node | undefined, ...path: string[]): Node[] {
  let found = node ? [node] : [];
  for (const name of path) {
    const children = (parent: Node): Node[] => (parent.children[name] ?? []) as Node[];
    found = found.length === 1 ? children(found[0]!) : found.flatMap(children);
  }
  return found;
}

export function find(node: Node | undefined, ...path: string[]): Node | undefined {
  for (const name of path) node = node?.children[name]?.[0] as Node | undefined;
  return node;
}

/** java-parser has accepted something that is not the Java which we know, at this offset of its input. */
export class UnexpectedSyntax extends Error {
  constructor(readonly offset: number) {
    super("unexpected syntax");
  }
}

/** For a child that Java's grammar guarantees. */
export function get(node: Node, ...path: string[]): Node {
  const found = find(node, ...path);
  if (!found) throw new UnexpectedSyntax(firstOffset(node));
  return found;
}

export function tokens(node: Node | undefined, name: string): IToken[] {
  return (node?.children[name] ?? []) as IToken[];
}

export function has(node: Node | undefined, name: string): boolean {
  return node?.children[name] !== undefined;
}

export function identifiers(node: Node | undefined): string[] {
  return tokens(node, "Identifier").map((token) => token.image);
}

/** The children of all names, in source order. */
export function elements(node: Node): Element[] {
  // Most nodes have children of one name, which are in order already.
  let children: Element[] | undefined;
  let isMixed = false;
  for (const name in node.children) {
    isMixed = children !== undefined;
    children = children?.concat(node.children[name]!) ?? node.children[name];
  }
  return isMixed ? children!.sort((a, b) => firstOffset(a) - firstOffset(b)) : (children ?? []);
}

export function nodes(node: Node): Node[] {
  return elements(node).filter(isNode);
}

/** Passes down through rules that only choose among others, to the first that does more or is not one of them. */
export function unwrap(node: Node, wrappers: ReadonlySet<string>): Node {
  while (wrappers.has(node.name)) {
    const [inner] = nodes(node);
    if (!inner) break;
    node = inner;
  }
  return node;
}

export function firstOffset(element: Element): number {
  return isNode(element) ? element.location.startOffset : element.startOffset;
}

export function lastOffset(element: Element): number {
  return isNode(element) ? element.location.endOffset : element.endOffset;
}
