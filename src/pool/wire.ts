/**
 * How a syntax tree crosses processes. V8's own format makes a new string of every `kind` and name, for the receiver to
 * allocate, compare letter by letter and collect. Here each string is sent once, and no tree is too deep.
 */
export interface Wire {
  /** The strings and other plain values, as JSON. */
  constants: string;
  /** For each array its length, and for each object the complement of its number of properties. */
  sizes: Int32Array;
  /** The elements of the arrays, and the properties of the objects as pairs of name and value. */
  cells: Int32Array;
}

type Node = Record<string | number, unknown>;

/** A cell's two lowest bits say what the others are: an integer, or an index into the constants or the nodes. */
const [INTEGER, CONSTANT, NODE, UNDEFINED] = [0, 1, 2, 3];

/** Takes what JSON takes, and also `undefined`, shared objects and cycles. */
export function toWire(root: object): Wire {
  const [nodes, constants]: [object[], unknown[]] = [[], []];
  const known = new Map<unknown, number>();
  const cellOf = (value: unknown): number => {
    if (value === undefined) return UNDEFINED;
    if (typeof value === "number" && (value << 2) >> 2 === value) return (value << 2) | INTEGER;
    let cell = known.get(value);
    if (cell !== undefined) return cell;
    if (typeof value === "object" && value !== null) cell = ((nodes.push(value) - 1) << 2) | NODE;
    else cell = ((constants.push(value) - 1) << 2) | CONSTANT;
    known.set(value, cell);
    return cell;
  };

  const [sizes, cells]: [number[], number[]] = [[], []];
  cellOf(root);
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    const before = cells.length;
    if (Array.isArray(node)) for (let at = 0; at < node.length; at++) cells.push(cellOf(node[at]));
    else for (const name in node) cells.push(cellOf(name), cellOf(node[name]));
    sizes.push(Array.isArray(node) ? node.length : ~((cells.length - before) >> 1));
  }
  return { constants: JSON.stringify(constants), sizes: new Int32Array(sizes), cells: new Int32Array(cells) };
}

export function fromWire({ constants: json, sizes, cells }: Wire): unknown {
  const constants = JSON.parse(json) as unknown[];
  const nodes: Node[] = [];
  for (let index = 0; index < sizes.length; index++)
    nodes.push((sizes[index]! < 0 ? {} : new Array<unknown>(sizes[index]!)) as Node);

  let at = 0;
  const nextValue = (): unknown => {
    const cell = cells[at++]!;
    if ((cell & 3) === CONSTANT) return constants[cell >> 2];
    if ((cell & 3) === NODE) return nodes[cell >> 2];
    return cell === UNDEFINED ? undefined : cell >> 2;
  };
  for (let index = 0; index < sizes.length; index++) {
    const node = nodes[index]!;
    const size = sizes[index]!;
    for (let place = 0; place < size; place++) node[place] = nextValue();
    for (let left = ~size; left > 0; left--) node[nextValue() as string] = nextValue();
  }
  return nodes[0];
}
