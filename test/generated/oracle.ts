/** What the rules in docs/rules.md say about a site, worked out from its values one by one. */
import { isApplicable, isGuarded, isTotal, withoutDominated } from "./patterns.js";
import { instancesOf, isMadeOfVariants, matches, partsOf, show, valuesOf } from "./values.js";
import { isClosed, typeIn } from "./world.js";

export function isChain({ form }) {
  return form === "ladder" || form === "run";
}

/** Also false for a switch with a catch-all, which has nothing to prove. */
export function mustBeExhaustive(world, site) {
  const { form, column, labels, ending, hasNull } = site;
  if (isChain(site) || ending !== "none" || labels.some((label) => isTotal(world, label, column))) return false;
  const isClassic = typeIn(world, column.name).kind === "enum" && !hasNull && labels.every(({ constant }) => constant);
  return !(form.endsWith("statement") && isClassic);
}

export function staleLabels(world, { labels }) {
  const isGone = ({ type, constant }) =>
    !typeIn(world, type) || (constant && !typeIn(world, type).constants.includes(constant));
  return labels.filter((label) => partsOf(label).some(isGone));
}

/** Whether javac can object to nothing but missing and stale cases, and a chain is long enough to be one. */
export function isLegal(world, site) {
  const stale = staleLabels(world, site);
  const labels = site.labels.filter((label) => !stale.includes(label));
  const cases = labels.filter((label) => !isTotal(world, label, site.column));
  const types = new Set(cases.filter(({ constant }) => !constant).map(({ type }) => type));
  return (
    (isChain(site) ? types.size >= 2 && cases.length === labels.length : cases.length > 0) &&
    labels.flatMap(partsOf).every(({ type, column }) => isApplicable(world, type, column)) &&
    withoutDominated(world, labels).length === labels.length &&
    labels.slice(0, site.ending === "none" ? -1 : undefined).every((label) => cases.includes(label))
  );
}

/** The labels that cover something, without the catch-all. */
export function casesOf(world, { column, labels }) {
  return labels.filter((label) => !isGuarded(label) && !isTotal(world, label, column));
}

/** The values of each closed part of the selector's type. There are two parts only in an intersection. */
export function readingsOf(world, { column, labels }, more = []) {
  const columns = [column, ...(column.also ? [{ name: column.also, also: column.name }] : [])];
  const closed = columns.filter(({ name }) => isClosed(typeIn(world, name)));
  const cases = casesOf(world, { column, labels });
  return (closed.length > 0 ? closed : [column]).map((part) => {
    const values = valuesOf(world, part, [...labels, ...more]);
    const isCovered = (value) => cases.some((label) => matches(world, label, value));
    return {
      column: part,
      values,
      covered: values.filter(isCovered),
      uncovered: values.filter((value) => !isCovered(value)),
    };
  });
}

/** An intersection is covered if either part is (JLS 14.11.1.1). */
export function uncoveredIn(world, site) {
  return readingsOf(world, site)
    .map(({ uncovered }) => uncovered)
    .sort((a, b) => a.length - b.length)[0];
}

/**
 * The right answers for a site, of which there is one for each reading. An answer is null for silence, or a rule and a
 * level with the values that `missing` must stand for and those that it may.
 */
export function answersFor(worlds, { base, head }) {
  if (staleLabels(worlds.head, head).length > 0)
    return [{ rule: "stale-case", level: "error", values: [], must: [], may: [] }];
  if (uncoveredIn(worlds.head, head).length === 0) return [null];

  return readingsOf(worlds.head, head, base?.labels).map((reading) => {
    const areVariants = (values) => values.filter((value) => isMadeOfVariants(worlds.head, value));
    const [values, uncovered] = [areVariants(reading.values), areVariants(reading.uncovered)];
    if (mustBeExhaustive(worlds.head, head)) {
      return { rule: "missing-case", level: "error", values, must: uncovered, may: uncovered };
    }
    const { must = [], may } = base ? swallowed(worlds, { base, head }, reading.covered, uncovered) : {};
    // A site with nothing but patterns for the selector's own type does not tell variants apart.
    const isBlind = head.labels.every((label) => isTotal(worlds.head, { ...label, guard: undefined }, head.column));
    if (must.length === 0 || isBlind) return null;
    const isNews = (value) => partsOf(value).some((part) => isNewVariant(worlds, part) || hasMoved(worlds, part));
    const level = uncoveredIn(worlds.base, base).length === 0 && uncovered.every(isNews) ? "warning" : "notice";
    return { rule: "swallowed-case", level, values, must, may };
  });
}

/**
 * A variant inside a record counts where it decides, so that something else in its place would have a case. Elsewhere
 * the value would reach the catch-all anyway, and `missing` may include it to be shorter.
 */
function swallowed(worlds, { base, head }, covered, uncovered) {
  const written = head.labels.flatMap(partsOf).filter(({ isImplicit }) => !isImplicit);
  const named = new Set(written.map(({ type, constant }) => constant ?? type));
  const hadCase = (value) =>
    partsOf(value).every(({ type }) => typeIn(worlds.base, type)) &&
    casesOf(worlds.base, base).some((label) => matches(worlds.base, label, value));
  // A variant that was there before, under another name or parent, is news only where it has lost its case.
  const isUnseen = (value, part) =>
    !named.has(part.constant ?? part.type) &&
    (isNewVariant(worlds, part) || (hasMoved(worlds, part) && hadCase(value)));
  const may = uncovered.filter((value) =>
    partsOf(value).some((part) => isUnseen(value, part) || hasMoved(worlds, part)),
  );
  const blanks = new Set(
    may.length > 0 ? covered.flatMap((value) => partsOf(value).map((part) => show(value, part))) : [],
  );
  const decides = (value, part) => part === value || blanks.has(show(value, part));
  return {
    may,
    must: may.filter((value) => partsOf(value).some((part) => isUnseen(value, part) && decides(value, part))),
  };
}

function hasMoved({ base, head, renamed }, { type }) {
  const [old, current] = [typeIn(base, type), typeIn(head, type)];
  return (type === renamed && current.kind !== "enum") || old?.parents.length < current.parents.length;
}

function isNewVariant({ base, head }, { type, constant, column }) {
  const old = typeIn(base, type);
  if (!old || !typeIn(base, column.name)) return !old && isClosed(typeIn(head, column.name));
  // An opened seal has a rule of its own.
  if (old.seal !== typeIn(head, type).seal) return false;
  if (constant && !old.constants.includes(constant)) return true;
  return !(instancesOf(base, { name: column.name }).includes(old) && isMadeOfVariants(base, { type, column }));
}
