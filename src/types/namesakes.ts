/** When nothing says which of several classes of one name a file sees, a question can be asked once for each. */
import { provisionally } from "./memo.js";
import { Undecidable } from "./undecidable.js";

/** Each of these source roots declares the class. */
export class Ambiguous extends Undecidable {
  constructor(
    message: string,
    readonly roots: readonly string[],
  ) {
    super(message);
  }
}

/** How often one question may be asked. Four pairs of Android flavors take this many. */
const MOST_ATTEMPTS = 31;

let supposed: readonly string[] = [];

/** Which of these source roots the question that is being asked supposes to be on the classpath. */
export function supposedRoot(roots: readonly string[]): string | undefined {
  return supposed.find((root) => roots.includes(root));
}

/** The answer that a question has whichever namesakes are meant. If there is none, it throws `Ambiguous`. */
export function whicheverIsMeant<Answer>(question: () => Answer, agree: (a: Answer, b: Answer) => boolean): Answer {
  let attempts = 0;
  const ask = (roots: readonly string[]): Answer => {
    try {
      return roots.length === 0 ? question() : supposing(roots, question);
    } catch (error) {
      if (!(error instanceof Ambiguous) || (attempts += error.roots.length) > MOST_ATTEMPTS) throw error;
      const [first, ...others] = error.roots.map((root) => ask([...roots, root]));
      if (others.every((other) => agree(first!, other))) return first!;
      throw error;
    }
  };
  return ask([]);
}

function supposing<Answer>(roots: readonly string[], question: () => Answer): Answer {
  supposed = roots;
  try {
    return provisionally(question);
  } finally {
    supposed = [];
  }
}
