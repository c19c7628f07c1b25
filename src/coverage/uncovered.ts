/**
 * Which values does a list of patterns leave uncovered?
 *
 * The values of a type fall into *leaves*, and a pattern takes a leaf whole, takes it apart, or leaves it. With
 * `Cell = Empty | Mine | Flag`, the patterns `Empty e` and `Mine m` leave `Flag`. A pattern for a branch takes several
 * leaves, and two branches may share one, which is why a pattern is a set of leaves here and not a constructor.
 *
 * Record patterns make it a table, with a row for each pattern and a column for each value still to be looked at:
 *
 *     Move(Empty e, _      )        Empty   _
 *     Move(_,       Mine m )   →    _       Mine
 *
 * For each leaf of the first column, keep the rows that accept it, and ask the same question of the other columns.
 * `Empty` keeps both rows, and the first covers whatever follows. `Mine` and `Flag` keep only the second, which leaves
 * `Empty` and `Flag` in the last column. So there are four *witnesses*, from `Move(Mine, Empty)` to `Move(Flag, Flag)`.
 *
 * This is Maranget's usefulness algorithm ("Warnings for pattern matching", 2007) over sets of leaves. The problem is
 * NP-hard, so the search has a budget.
 */

/** All that the algorithm knows of the language. */
export interface Space<Leaf> {
  /** More than one list for an intersection type, which is covered if any of its parts is (JLS 14.11.1.1). */
  partitions(): Leaf[][];
  componentsOf(record: Leaf): Space<Leaf>[];
}

export type Pattern<Leaf> =
  | { kind: "any" }
  | ({ kind: "whole" } & LeafSet<Leaf>)
  | ({ kind: "record"; components: Pattern<Leaf>[] } & LeafSet<Leaf>);

interface LeafSet<Leaf> {
  accepts(leaf: Leaf): boolean;
  /** The leaves that are worth asking about, if there is a quick way to tell. */
  among?(leaves: Leaf[]): readonly Leaf[];
}

/** Uncovered values: those of a leaf, narrowed by `components` if there are any. Null stands for any value. */
export type Witness<Leaf> = { leaf: Leaf; components: Witness<Leaf>[] } | null;

const STEP_BUDGET = 2_000_000;

export class BudgetExceeded extends Error {}

type Row<Leaf> = Pattern<Leaf>[];
type Spend = (steps: number) => void;

const ANY = { kind: "any" } as const;

/** The witnesses are disjoint, and together they are exactly the uncovered values. Each names its outermost leaf. */
export function uncovered<Leaf>(
  space: Space<Leaf>,
  patterns: Pattern<Leaf>[],
  budget = usualBudget(space, patterns),
): NonNullable<Witness<Leaf>>[] {
  const spend: Spend = (steps) => {
    if ((budget -= steps) < 0) throw new BudgetExceeded();
  };
  const rows = patterns.map((pattern) => [pattern]);
  return fewest(space.partitions().map((leaves) => split(leaves, [space], rows, spend).flat())).map(
    ([first]) => first!,
  );
}

/** Trying each pattern on each leaf once is no explosion, even for an enum with thousands of constants. */
function usualBudget<Leaf>(space: Space<Leaf>, patterns: Pattern<Leaf>[]): number {
  return STEP_BUDGET + space.partitions().flat().length * patterns.length;
}

/** Returns one list of witnesses, a column each, for every uncovered combination. */
function search<Leaf>(columns: Space<Leaf>[], rows: Row<Leaf>[], spend: Spend): Witness<Leaf>[][] {
  spend(1 + rows.length);
  if (rows.length === 0) return [columns.map(() => null)];
  if (rows.some((row) => row.every(isAny))) return [];

  const [column, ...others] = columns as [Space<Leaf>, ...Space<Leaf>[]];
  if (rows.every((row) => isAny(row[0]!))) {
    const tails = rows.map((row) => row.slice(1));
    return search(others, tails, spend).map((rest) => [null, ...rest]);
  }
  return fewest(column.partitions().map((leaves) => merge(split(leaves, columns, rows, spend))));
}

/** The uncovered combinations for each leaf of the first column. */
function split<Leaf>(leaves: Leaf[], columns: Space<Leaf>[], rows: Row<Leaf>[], spend: Spend): Witness<Leaf>[][][] {
  const [column, ...others] = columns as [Space<Leaf>, ...Space<Leaf>[]];
  // Leaves that keep the same rows have the same answer. In a wide hierarchy that is most of them.
  const answers = new Map<string, Witness<Leaf>[][]>();
  const rowsOf = rowsByLeaf(leaves, rows);

  return leaves.map((leaf) => {
    spend(rows.length);
    const indices = rowsOf.get(leaf) ?? [];
    const kept = indices.map((index) => rows[index]!);
    const isTakenApart = kept.some(([head]) => head!.kind === "record");
    const parts = isTakenApart ? column.componentsOf(leaf) : [];
    const key = indices.join();

    let answer = isTakenApart ? undefined : answers.get(key);
    if (!answer) {
      const widened = kept.map(([head, ...tail]) => [
        ...parts.map((_, index) => (head!.kind === "record" ? head!.components[index]! : ANY)),
        ...tail,
      ]);
      answer = search([...parts, ...others], widened, spend);
      if (!isTakenApart) answers.set(key, answer);
    }
    spend(answer.length * (columns.length + parts.length));
    return answer.map((found) => {
      const components = found.slice(0, parts.length);
      return [{ leaf, components: components.some(Boolean) ? components : [] }, ...found.slice(parts.length)];
    });
  });
}

/** Where every leaf of a column lacks the same combinations, the column is irrelevant to them. */
function merge<Leaf>(byLeaf: Witness<Leaf>[][][]): Witness<Leaf>[][] {
  const [model = [], ...others] = byLeaf;
  const lacksTheSame = (found: Witness<Leaf>[][]): boolean =>
    found.length === model.length &&
    found.every(([head, ...rest], index) => head!.components.length === 0 && same(rest, model[index]!.slice(1)));
  const isIrrelevant = lacksTheSame(model) && others.every(lacksTheSame);
  return isIrrelevant ? model.map(([, ...rest]) => [null, ...rest]) : byLeaf.flat();
}

function same<Leaf>(left: Witness<Leaf>[], right: Witness<Leaf>[]): boolean {
  return (
    left.length === right.length &&
    left.every((one, index) => {
      const other = right[index];
      return one && other ? one.leaf === other.leaf && same(one.components, other.components) : one === other;
    })
  );
}

/** The indices of the rows whose first pattern accepts each leaf. */
function rowsByLeaf<Leaf>(leaves: Leaf[], rows: Row<Leaf>[]): Map<Leaf, number[]> {
  const indices = new Map<Leaf, number[]>();
  for (const [index, row] of rows.entries()) {
    const head = row[0]!;
    const accepted = head.kind === "any" ? leaves : (head.among?.(leaves) ?? leaves).filter((it) => head.accepts(it));
    for (const leaf of accepted) if (!indices.get(leaf)?.push(index)) indices.set(leaf, [index]);
  }
  return indices;
}

function isAny<Leaf>(pattern: Pattern<Leaf>): boolean {
  return pattern.kind === "any";
}

function fewest<Item>(lists: Item[][]): Item[] {
  return lists.reduce((best, list) => (list.length < best.length ? list : best));
}
