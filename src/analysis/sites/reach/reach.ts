/**
 * Whether a variant comes to a site. Silence needs proof that it cannot, which is the job of `flow.ts`. A warning needs
 * there to be no sign that it is kept away, which is that of `signs/`. All that lies between is a doubt, and a notice.
 */
import { once } from "../../../types/memo.js";
import { variantName } from "../../../types/variants.js";
import { lastName } from "../../changes/keys.js";
import type { Evidence } from "../../contract/result.js";
import type { Gap, Leaf } from "../coverage.js";
import { methodOf, type TypedSite } from "../typed-site.js";
import { callsPassingOn, pickedOut, takerOf, testBeside } from "./catch-all.js";
import { flowOf } from "./flow.js";
import type { Code } from "./members.js";
import type { Sign } from "./signs/sign.js";
import { subjectOf } from "./signs/subject.js";
import { signAt } from "./signs/way.js";
import { domainOf, NULL, type Values } from "./values.js";

export interface Reach {
  /** Whether the tests on the way let a variant come to the site. */
  arrives(leaf: Leaf): boolean;
  /** Whether there is no proof that it stays away. */
  mayArrive(leaf: Leaf): boolean;
  isPickedOut(leaf: Leaf): boolean;
  /** `outer` is the value of the subject that holds the variant: itself, or the record that it is a component of. */
  doubtAbout(leaf: Leaf, outer: Leaf, withAsking: boolean): Doubt | undefined;
  passesOn(): boolean;
}

export interface Doubt {
  /** That of its sign, or `changes` if a test keeps the variant away and a call may have changed the subject since. */
  kind: Sign["kind"] | "changes";
  by?: string;
  /** Where the variant is named. */
  evidence?: Evidence;
}

export function reachOf(typed: TypedSite, leaves: Leaf[], uncovered: Gap[]): Reach {
  const { site } = typed;
  const domain = domainOf(typed, leaves);
  const flow = flowOf(site.body, site.selector, domain);
  const isExpected = once(() => domain.holding(flow.expectedAt(site.selector)));
  const arrives = (leaf: Leaf): boolean => isExpected()(leaf);
  const picked = once(() => pickedOut(typed, subjectOf(flow)));
  const covered = once(() => flow.expectedAt(site.selector) & ~domain.of(uncovered.map(({ leaf }) => leaf)) & ~NULL);

  const handled = (text: string, code?: Code, line = site.span.line): Evidence => {
    return { kind: "handled", text, path: (code?.owner.unit ?? typed.unit).path, line: code?.line ?? line };
  };
  const doubtAbout = (leaf: Leaf, outer: Leaf, withAsking: boolean): Doubt | undefined => {
    if (!arrives(outer)) return { kind: "changes" };
    const [subject, variant, name] = [subjectOf(flow), domain.of([outer]), `\`${lastName(variantName(leaf))}\``];
    const taker = takerOf(typed, subject, leaf);
    if (taker) {
      const why = taker.isOwn ? "its own method" : "which names it";
      return { kind: "rejects", evidence: handled(`The catch-all hands ${name} to \`${taker.name}\`, ${why}.`, taker) };
    }
    // One name in common is chance.
    const allowsOnlyCases = (listed: Values): boolean =>
      (covered() & (covered() - 1n)) !== 0n && (listed & (covered() | variant)) === covered();
    const accepts = ({ values, listed }: Sign): boolean =>
      (values & variant) !== 0n || (!!listed && allowsOnlyCases(listed));
    const before = signAt(flow, site.selector, { variant, accepts, withAsking });
    const sign = before?.kind === "rejects" ? before : (testBeside(typed, subject, variant, covered()) ?? before);
    if (!sign) return undefined;
    const what =
      sign.values & variant
        ? `tests for ${name}, and may deal with it there`
        : "names just the variants that have a case, and may let no other come here";
    return { ...sign, evidence: handled(`\`${sign.code?.name ?? methodOf(typed)}\` ${what}.`, sign.code, sign.line) };
  };

  return {
    arrives,
    mayArrive: (leaf) => arrives(leaf) || (flow.possibleAt(site.selector) & domain.of([leaf])) !== 0n,
    isPickedOut: (leaf) => (picked() & domain.of([leaf])) !== 0n,
    doubtAbout,
    passesOn: () => callsPassingOn(typed, subjectOf(flow)).length > 0,
  };
}
