/** Classes with guards, setters, helpers, lambdas, loops and `finally` around one switch, which `PALLET` is new to. */
import fc from "fast-check";
import { dice } from "./dice.js";

export const SHARED = {
  "Kind.java": `enum Kind {
  LETTER, BOX, TUBE, PALLET;
  boolean isBulky() { return ordinal() > 2; }
}`,
  "Job.java": `class Job {
  Kind status, result;
  String note;
  Job(Kind status, Kind result) { this.status = status; this.result = result; }
  Kind getStatus() { return status; }
  void setStatus(Kind next) { status = next; }
  void execute() { status = result; }
  boolean isFreight() { return status.isBulky(); }
}`,
  "Item.java": `record Item(Kind kind) {
  boolean isFreight() { return kind == Kind.PALLET; }
}`,
  "Checks.java": `class Checks {
  static void checkArgument(boolean holds) { if (!holds) throw new IllegalArgumentException(); }
  static void small(Kind given) { if (given.isBulky()) throw new IllegalArgumentException(); }
}`,
};

/** `run` starts with the subject at `first`. Each of its `changes` gives it the value `second`. */
const SUBJECTS = {
  local: {
    start: "Kind kind = first;",
    text: "kind",
    changes: ["kind = second;", "try { note(); } finally { kind = second; }"],
    isReassigned: true,
  },
  parameter: { start: "", text: "first", changes: [] },
  field: {
    start: "state = first; pending = second;",
    text: "state",
    changes: ["state = second;", "advance();", "twice();", "hook.run();", "{ var self = this; self.state = second; }"],
  },
  getter: {
    start: "Job job = new Job(first, second), alias = job;",
    text: "job.getStatus()",
    owner: "job",
    changes: [
      "job.setStatus(second);",
      "job.execute();",
      "alias.execute();",
      "finish(job);",
      "job.status = second;",
      "List.of(job).forEach(Job::execute);",
    ],
  },
  component: { start: "Item item = new Item(first);", text: "item.kind()", owner: "item", changes: [] },
  queue: {
    start: "queue.add(first); queue.add(second);",
    text: "peek()",
    changes: ["if (queue.size() > 1) queue.poll();"],
  },
  element: {
    start: "Kind[] all = { first, second }; int[] at = { 0 };",
    text: "all[at[0]]",
    changes: ["at[0] = 1;", "all[0] = second;"],
  },
};

/** `$` is the subject, `@` its owner, and `#` a number that makes a name unique. These a trace follows. */
const TESTS = [
  "if ($ == Kind.PALLET) return;",
  "if (Kind.PALLET.equals($)) throw new IllegalStateException();",
  "if ($ != Kind.LETTER && $ != Kind.BOX) return;",
  "if (!EnumSet.of(Kind.LETTER, Kind.TUBE).contains($)) return;",
  "switch ($) { case Kind.PALLET: return; default: }",
];

const GUARDS = [
  ...TESTS,
  "if ($ == Kind.PALLET) refuse();",
  "if ($ != Kind.LETTER) refuse();",
  "if ($.isBulky()) return;",
  "if ($.ordinal() > 2) return;",
  "if (isLarge($)) return;",
  "if (!SMALL.contains($)) return;",
  "if (@.isFreight()) return;",
  "if (@.isFreight()) refuse();",
  "Checks.checkArgument($ != Kind.PALLET);",
  "Checks.checkArgument(!$.isBulky());",
  "Checks.small($);",
  "admit($);",
  "boolean large# = $ == Kind.PALLET; if (large#) return;",
  "boolean skip# = false; if ($ == Kind.PALLET) skip# = true; if (skip#) return;",
  "Kind seen# = $; if (seen#.isBulky()) return;",
  'if ($.name().startsWith("P")) return;',
  "Consumer<Kind> guard# = given# -> { if (given# == Kind.PALLET) refuse(); }; guard#.accept($);",
];

/** These let every variant through, at least sometimes. */
const HALF_GUARDS = [
  "if ($ == Kind.PALLET) count++;",
  "if ($ == Kind.PALLET && flag) return;",
  "if (flag) { if ($ == Kind.PALLET) return; }",
  "if (flag) Checks.checkArgument($ != Kind.PALLET);",
  "try { admit($); } catch (RuntimeException fault#) { count++; }",
  "count += switch ($) { case Kind.PALLET -> 5; default -> 0; };",
];

const NOISE = [
  "note();",
  "count++;",
  'System.err.print("");',
  "if (flag) count--;",
  "for (int n# = 0; n# < 2; n#++) note();",
];

/** `…` is the code inside. In a lambda or a class, a local must not be assigned. */
const WRAPPERS = {
  block: "{ … }",
  loop: "for (int round# = 0; round# < 2; round#++) { … }",
  caught: "try { … } catch (UnsupportedOperationException fault#) { count++; }",
  finally: "try { BEFORE } finally { … }",
  lambda: "Runnable later# = () -> { … }; BEFORE later#.run();",
  anonymous: "Runnable later# = new Runnable() { public void run() { … } }; BEFORE later#.run();",
};

const MEMBERS = `
  Kind state, pending;
  int count;
  final Deque<Kind> queue = new ArrayDeque<>();
  final Runnable hook = () -> advance();
  static final Set<Kind> SMALL = EnumSet.of(Kind.LETTER, Kind.BOX, Kind.TUBE);
  Kind peek() { return queue.element(); }
  void note() {}
  void advance() { state = pending; }
  void twice() { note(); advance(); }
  static void finish(Job job) { job.execute(); }
  static void refuse() { throw new IllegalArgumentException(); }
  static boolean isLarge(Kind given) { return given == Kind.PALLET; }
  static boolean isSmall(Kind given) { return !isLarge(given); }
  static void admit(Kind given) { if (given == Kind.PALLET) throw new IllegalArgumentException(); }
  static Kind shrink(Kind given) { if (given == Kind.PALLET) return Kind.BOX; return given; }`;

const switchOn = (subject) =>
  `\n/*site*/ switch (${subject}) { case LETTER, BOX, TUBE -> count++; default -> Main.reached = true; }\n`;

/** How the subject gets to the switch. The last ones are guards too. */
const ROUTES = {
  here: (subject) => [switchOn(subject)],
  copy: (subject) => [`Kind copy = ${subject}; ${switchOn("copy")}`],
  callee: (subject) => [`price(${subject});`, `private void price(Kind given) { ${switchOn("given")} }`],
  callees: (subject) => [
    `total(${subject});`,
    `private void total(Kind given) { note(); price(given); } private void price(Kind given) { ${switchOn("given")} }`,
  ],
  replaced: (subject) => [switchOn(`shrink(${subject})`)],
  filtered: (subject) => [`Stream.of(${subject}).filter(it -> isSmall(it)).forEach(it -> { ${switchOn("it")} });`],
};

function classOf(roll, name) {
  const form = roll.pick(Object.keys(SUBJECTS));
  const { start, text, owner, changes, isReassigned } = SUBJECTS[form];
  const route = roll.weighted({ here: 10, copy: 3, callee: 3, callees: 2, replaced: 1, filtered: 1 });
  const used = [];
  let names = 0;
  const filled = (code) =>
    code
      .replaceAll("#", ++names)
      .replaceAll("$", () => text)
      .replaceAll("@", owner);
  const statements = (most) =>
    roll
      .times(0, most, () => {
        const kinds = {
          guard: GUARDS.filter((it) => owner || !it.includes("@")),
          half: HALF_GUARDS,
          noise: NOISE,
          change: changes,
        };
        const statement = roll.pick(kinds[roll.weighted({ guard: 3, half: 1, noise: 3, change: 3 })]) ?? "";
        used.push(statement);
        return filled(statement);
      })
      .join("\n");

  const [site, methods = ""] = ROUTES[route](text);
  let code = `${statements(1)}\n${site}\n${statements(1)}`;
  const wrappers = Object.keys(WRAPPERS).filter((it) => !isReassigned || !["lambda", "anonymous"].includes(it));
  for (const wrapper of roll.times(0, 2, () => roll.pick(wrappers))) {
    const inner = wrapper === "anonymous" ? code.replaceAll("= this;", `= ${name}.this;`) : code;
    code = `${statements(1)}\n${filled(WRAPPERS[wrapper])
      .replace("BEFORE", () => statements(2))
      .replace("…", () => inner)}`;
  }
  const source = `import java.util.*;
import java.util.function.*;
import java.util.stream.*;
class ${name} implements Main.Program {${MEMBERS}
  public void run(Kind first, Kind second, boolean flag) {
${start}
${statements(2)}
${code}
  }
  ${methods}
}`;
  const isPlain = !["replaced", "filtered"].includes(route) && used.every((it) => it === "" || NOISE.includes(it));
  return { name, source, isPlain, line: source.split("/*site*/")[0].split("\n").length };
}

/** A class is plain if nothing in it bears on the subject. */
export function guardedClasses(count, seed = Number(process.env.SEED ?? 1)) {
  return fc.sample(dice, { numRuns: count, seed }).map((roll, index) => classOf(roll, `Shop${index}`));
}

/** Runs each class with all pairs of variants, and prints the names of those in which one came to the `default`. */
export function mainOf(classes) {
  return `class Main {
  interface Program { void run(Kind first, Kind second, boolean flag); }
  static boolean reached;
  public static void main(String[] arguments) throws Exception {
    for (int index = 0; index < ${classes.length}; index++) {
      reached = false;
      for (Kind first : Kind.values()) for (Kind second : Kind.values()) for (boolean flag : new boolean[] { true, false }) {
        var program = (Program) Class.forName("Shop" + index).getDeclaredConstructor().newInstance();
        try { program.run(first, second, flag); } catch (IllegalArgumentException | IllegalStateException refused) {}
      }
      if (reached) System.out.println("Shop" + index);
    }
  }
}`;
}
