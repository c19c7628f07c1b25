/** Java that grows in one direction. Each shape gives a base tree, the files that a change rewrites, and its findings. */
const times = (count, write, separator = "\n") => Array.from({ length: count }, (_, n) => write(n)).join(separator);
const java = (text) => `package shop;\n${text}\n`;

function subtypesInOneFile(count) {
  const parcel = (size) =>
    java(`sealed interface Parcel {\n${times(size, (n) => `record P${n}(int grams) implements Parcel {}`)}\n}`);
  const cases = times(count, (n) => `case Parcel.P${n} p -> ${n};`);
  return {
    base: { "shop/Parcel.java": parcel(count), ...switchesOverParcel(cases) },
    change: { "shop/Parcel.java": parcel(count + 1) },
    findings: 2,
  };
}

function subtypesInOwnFiles(count) {
  const parcel = (size) => java(`sealed interface Parcel permits ${times(size, (n) => `P${n}`, ", ")} {}`);
  const subtype = (n) => [`shop/P${n}.java`, java(`record P${n}(int grams) implements Parcel {}`)];
  const subtypes = Object.fromEntries(Array.from({ length: count }, (_, n) => subtype(n)));
  const cases = times(count, (n) => `case P${n} p -> ${n};`);
  return {
    base: { "shop/Parcel.java": parcel(count), ...subtypes, ...switchesOverParcel(cases) },
    change: { "shop/Parcel.java": parcel(count + 1), ...Object.fromEntries([subtype(count)]) },
    findings: 2,
  };
}

function switchesOverParcel(cases) {
  const use = (name, rest) =>
    java(`class ${name} { int of(Parcel it) { return switch (it) {\n${cases}\n${rest} }; } }`);
  return { "shop/Postage.java": use("Postage", ""), "shop/Weight.java": use("Weight", "default -> 0;") };
}

/** Each switch names twenty of the constants, but for the first, which names them all. */
function largeEnum(constants, switches) {
  const kind = (size) => java(`enum Kind {\n${times(size, (n) => `K${n}`, ",\n")}\n}`);
  const use = (at) => {
    const cases = times(at === 0 ? constants : 20, (n) => `case K${(at + n) % constants} -> ${n};`);
    const body = `int of(Kind kind) { return switch (kind) {\n${cases}\ndefault -> -1; }; }`;
    return [`shop/Use${at}.java`, java(`class Use${at} { ${body} }`)];
  };
  const uses = Object.fromEntries(Array.from({ length: switches }, (_, at) => use(at)));
  return {
    base: { "shop/Kind.java": kind(constants), ...uses },
    change: { "shop/Kind.java": kind(constants + 1) },
    findings: switches,
  };
}

const SWITCH = "switch (kind) { case LETTER: n++; break; case BOX: n--; break; default: n = 0; }";

function addingPallet(members, findings) {
  const kind = (more) => java(`enum Kind { LETTER, BOX, TUBE${more} }`);
  return {
    base: { "shop/Kind.java": kind(""), "shop/Desk.java": java(`class Desk { int n;\n${members}\n}`) },
    change: { "shop/Kind.java": kind(", PALLET") },
    findings,
  };
}

function guardedSwitches(count) {
  return addingPallet(`void sort(Kind kind) {\n${times(count, () => `if (kind != Kind.TUBE) ${SWITCH}`)}\n}`, count);
}

function guardedCalls(count) {
  const calls = times(count, (n) => `void take${n}(Kind kind) { if (kind != Kind.TUBE) sort(kind); }`);
  return addingPallet(`${calls}\nprivate void sort(Kind kind) { ${SWITCH} }`, 1);
}

/** What any change costs that adds a variant. */
export const SMALLEST = guardedSwitches(1);

/** Each is run at its size, and at a tenth of it. */
export const SHAPES = [
  { name: "sealed subtypes in one file", size: 2000, make: subtypesInOneFile },
  { name: "sealed subtypes, a file each", size: 2000, make: subtypesInOwnFiles },
  { name: "constants under 200 switches", size: 5000, make: (size) => largeEnum(size, 200) },
  { name: "guarded switches in one method", size: 200, make: guardedSwitches },
  { name: "guarded calls of a private method", size: 2000, make: guardedCalls },
];
