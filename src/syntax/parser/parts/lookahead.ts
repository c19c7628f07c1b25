/**
 * The sets of ways through the grammar that java-parser follows when it looks ahead. The build puts this in the place of
 * chevrotain-allstar's `dfa.js`, whose names it exports. That one spells out each way as a long string, thousands of
 * times for a file. Here a way is a number.
 */
interface State {
  stateNumber: number;
}

/** A place in the grammar, the places that its rules return to, and the alternative that led there. */
interface Way {
  state: State;
  stack: State[];
  alt: number;
}

/** Java's grammar has far fewer states, and no choice among as many alternatives. */
const [STATES, ALTERNATIVES] = [2 ** 13, 2 ** 5];

/** A stack's number, by that of the stack below it and its top. The empty one has 0. */
const stacks = new Map<number, number>();

function numberOf(stack: State[]): number {
  let number = 0;
  for (const { stateNumber } of stack) {
    const key = number * STATES + stateNumber;
    number = stacks.get(key) ?? stacks.set(key, stacks.size + 1).size;
  }
  return number;
}

export function getATNConfigKey({ state, stack, alt }: Way, withAlternative = true): number {
  return (numberOf(stack) * STATES + state.stateNumber) * ALTERNATIVES + (withAlternative ? alt : 0);
}

export const DFA_ERROR = {};

export class ATNConfigSet {
  readonly elements: Way[] = [];
  private readonly keys = new Set<number>();

  add(way: Way): void {
    if (this.keys.add(getATNConfigKey(way)).size > this.size) this.elements.push(way);
  }

  get size(): number {
    return this.elements.length;
  }

  get alts(): number[] {
    return this.elements.map(({ alt }) => alt);
  }

  get key(): string {
    return [...this.keys].join();
  }

  /** The library keeps the set, and adds no more to it. */
  finalize(): void {
    this.keys.clear();
  }
}
