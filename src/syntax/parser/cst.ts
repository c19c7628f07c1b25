/** Ways into java-parser's tree, which `parts/nodes.ts` builds. */

/** What one rule of the grammar matched, or a token. */
export interface Node {
  /** That of the rule, or of the kind of token that the rule asked for. */
  name: string;
  /** The text of a token. Empty for a rule. */
  image: string;
  /** The offsets of its first and its last character in the parser's input. */
  first: number;
  last: number;
  /** In source order. */
  children: Node[];
}

export function isRule(node: Node): boolean {
  return node.image === "";
}

/** Everything at the end of a path of names. */
export function all(node: Node | undefined, ...path: string[]): Node[] {
  const found: Node[] = [];
  if (node) collect(node, path, 0, found);
  return found;
}

function collect({ children }: Node, path: string[], step: number, found: Node[]): void {
  for (let at = 0; at < children.length; at++) {
    if (children[at]!.name !== path[step]) continue;
    if (step === path.length - 1) found.push(children[at]!);
    else collect(children[at]!, path, step + 1, found);
  }
}

export function find(node: Node | undefined, ...path: string[]): Node | undefined {
  for (let step = 0; step < path.length; step++) node = childOf(node, path[step]!);
  return node;
}

function childOf(node: Node | undefined, name: string): Node | undefined {
  if (!node) return undefined;
  for (let at = 0; at < node.children.length; at++) if (node.children[at]!.name === name) return node.children[at];
  return undefined;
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
  if (!found) throw new UnexpectedSyntax(node.first);
  return found;
}

export function has(node: Node | undefined, name: string): boolean {
  return childOf(node, name) !== undefined;
}

export function identifiers(node: Node | undefined): string[] {
  return all(node, "Identifier").map((token) => token.image);
}

/** The children that are no tokens. */
export function nodes({ children }: Node): Node[] {
  return children.every(isRule) ? children : children.filter(isRule);
}

/** Passes down through rules that only choose among others, to the first that does more or is not one of them. */
export function unwrap(node: Node, wrappers: ReadonlySet<string>): Node {
  while (wrappers.has(node.name)) {
    const inner = node.children.find(isRule);
    if (!inner) break;
    node = inner;
  }
  return node;
}
