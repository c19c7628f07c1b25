/** The statements of a method, as far as keywords and brackets tell them apart. It only serves to choose what to parse. */
import { nextOutsideBrackets, startsTypeDeclaration, type Outline, type Range } from "../outline.js";

export interface Piece {
  /** A `compound` is an `if`, a loop or the like. A `switch` is a statement, or an expression that is returned. */
  kind: "simple" | "block" | "compound" | "switch" | "class";
  range: Range;
  /** Its parentheses, each from the opening to the closing one. */
  heads: Range[];
  /** The statements right inside it. */
  inner: Piece[];
  arms?: Arm[];
}

export interface Arm {
  label: Range;
  inner: Piece[];
}

/** Undefined for code that is not well formed: the parser must see that, to say where. */
export function piecesOf(outline: Outline, [first, last]: Range): Piece[] | undefined {
  const { tokens, closing } = outline;
  const textAt = (index: number): string | undefined => tokens[index]?.text;
  let isWellFormed = true;
  /** The index of the bracket that closes the one that should open here. */
  const past = (bracket: string, at: number): number => {
    isWellFormed &&= textAt(at) === bracket;
    return closing[at] || at;
  };

  const readList = (from: number, end: number): Piece[] => {
    const pieces: Piece[] = [];
    for (let at = from; at < end && isWellFormed; at = pieces.at(-1)!.range[1] + 1) pieces.push(read(at, end));
    return pieces;
  };

  const read = (from: number, end: number): Piece => {
    const piece: Piece = { kind: "compound", range: [from, from], heads: [], inner: [] };
    const next = (): number => piece.range[1] + 1;
    const takeHead = (): unknown => piece.heads.push([next(), (piece.range[1] = past("(", next()))]);
    const takeStatement = (): void => {
      if (!(isWellFormed &&= next() < end)) return;
      piece.inner.push(read(next(), end));
      piece.range[1] = piece.inner.at(-1)!.range[1];
    };
    const takes = (text: string): boolean => textAt(next()) === text && ++piece.range[1] > 0;

    const keyword = textAt(from)!;
    const isReturnedSwitch =
      keyword === "return" && textAt(from + 1) === "switch" && textAt(closing[closing[from + 2]! + 1]! + 1) === ";";
    if (keyword === "{")
      return { ...piece, kind: "block", range: [from, closing[from]!], inner: readList(from + 1, closing[from]!) };
    if (keyword === "switch" || (isReturnedSwitch && takes("switch"))) {
      takeHead();
      const arms = readArms(next() + 1, (piece.range[1] = past("{", next())));
      if (isReturnedSwitch) takes(";");
      return { ...piece, kind: "switch", arms, inner: arms.flatMap(({ inner }) => inner) };
    }
    if (["if", "while", "for", "synchronized"].includes(keyword)) {
      takeHead();
      takeStatement();
      if (keyword === "if" && takes("else")) takeStatement();
    } else if (keyword === "do") {
      takeStatement();
      if (takes("while")) takeHead();
      takes(";");
    } else if (keyword === "try") {
      do {
        if (textAt(next()) === "(") takeHead();
        takeStatement();
      } while (takes("catch") || takes("finally"));
    } else if (takes(":")) takeStatement();
    else return readSimple(from, end);
    return piece;
  };

  const readSimple = (from: number, end: number): Piece => {
    let [at, kind]: [number, Piece["kind"]] = [from, "simple"];
    for (; at < end && textAt(at) !== (kind === "class" ? "{" : ";"); at = (closing[at] || at) + 1) {
      if (startsTypeDeclaration(tokens, at)) kind = "class";
    }
    isWellFormed &&= at < end;
    return { kind, range: [from, closing[at] || at], heads: [], inner: [] };
  };

  const readArms = (from: number, end: number): Arm[] => {
    const arms: Arm[] = [];
    for (let at = from; at < end && isWellFormed;) {
      let [last, next] = [at, at];
      while (last < end && textAt(last) !== ":" && textAt(last) !== "->") last = (closing[last] || last) + 1;
      for (next = last; next < end && textAt(next) !== "case" && textAt(next) !== "default";)
        next = (closing[next] || next) + 1;
      // The colon may be that of a conditional in a guard.
      isWellFormed &&= last < end && (textAt(last) === "->" || nextOutsideBrackets(outline, at, last, "when") === last);
      arms.push({ label: [at, last], inner: readList(last + 1, next) });
      at = next;
    }
    return arms;
  };

  const pieces = readList(first, last + 1);
  return isWellFormed ? pieces : undefined;
}

export function someIn([first, last]: Range, accepts: (index: number) => boolean): boolean {
  for (let at = first; at <= last; at++) if (accepts(at)) return true;
  return false;
}
