import { Command, CommanderError, Option } from "commander";
import { GitError } from "../git/command.js";
import { NoTemporaryFolder } from "../pool/folder.js";
import type { FixOptions } from "./commands/fix.js";
import type { ImpactOptions } from "./commands/impact.js";
import { FORMATS, IMPACT_FORMATS, printFailure, type Format, type OutputOptions } from "./output.js";
import { PASSED, UNDECIDED, UsageError, type Status } from "./status.js";
import { tell } from "./terminal.js";
import { version } from "./version.js";

/** Runs the command line. Each command is imported only when it is chosen, so that it pays for no other. */
export async function run(args: string[]): Promise<Status> {
  let status: Status = PASSED;
  const program = createProgram((outcome) => (status = outcome));
  try {
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return PASSED;
    const reason = error instanceof Error ? error.message : String(error);
    if ([UsageError, GitError, NoTemporaryFolder].some((kind) => error instanceof kind)) tell(`sealwatch: ${reason}`);
    else if (!(error instanceof CommanderError)) tell(`sealwatch: This is a bug. ${(error as Error).stack ?? reason}`);

    const chosen = program.commands.find((command) => command.name() === program.args[0]);
    await printFailure(chosen?.opts<{ format?: Format }>().format ?? "text", reason);
    return UNDECIDED;
  }
}

function createProgram(finish: (status: Status) => void): Command {
  const program = new Command("sealwatch")
    .description("Finds the switches, instanceof chains and lists that forgot a new variant of a Java type.")
    .version(version)
    .exitOverride()
    .showHelpAfterError("Add --help for the options and examples.")
    .addHelpText(
      "after",
      examples({
        diff: "judge this branch, with uncommitted work",
        fix: "insert the missing cases",
        "impact Parcel": "see what a new variant of Parcel would cost",
        "impact Parcel.Pallet": "list the places that still lack Pallet",
        "pr acme/shop#42": "judge a pull request on GitHub",
      }) + "\n\nExit status: 0 the gate passes, 1 it fails, 2 wrong usage or an incomplete result.",
    );

  const format = (choices: readonly string[] = FORMATS): Option =>
    new Option("--format <format>", "how to print the result").choices(choices).default("text");
  const base = new Option("--base <ref>", "compare from the merge base with this ref (default: the default branch)");
  const head = new Option("--head <ref>", "the commit to judge (default: the work tree)");
  const all = new Option("--all", "show quiet notices too, and do not shorten a long report");
  const config = new Option("--config <file>", "the settings (default: .github/sealwatch.yml)");
  const consumer = new Option(
    "--consumer <path>",
    "another repository that uses this one's types (may be repeated)",
  ).argParser((path, earlier: string[] = []) => [...earlier, path]);

  program
    .command("diff")
    .description("Report the places that a change forgot")
    .addOption(base)
    .addOption(head)
    .addOption(consumer)
    .addOption(format())
    .addOption(all)
    .addOption(config)
    .addHelpText(
      "after",
      examples({
        diff: "this branch, with uncommitted and untracked files",
        "diff --base HEAD": "only what is not committed yet",
        "diff --base v1.0 --head v2.0": "two commits",
        "diff --base v1.0 --consumer ../billing": "and what the upgrade does to billing",
        "diff --all": "every finding, with its code",
        "diff --format github": "annotations in GitHub Actions",
      }),
    )
    .action(async (options: OutputOptions) => {
      finish(await (await import("./commands/diff.js")).diffCommand(options));
    });

  program
    .command("scan")
    .description("Judge a whole tree: every error, and the catch-alls that would hide the next variant")
    .argument("[ref]", head.description)
    .addOption(format())
    .addOption(all)
    .addOption(config)
    .addHelpText("after", examples({ scan: "the work tree", "scan main --format sarif": "a branch, as SARIF" }))
    .action(async (ref: string | undefined, options: OutputOptions) => {
      finish(await (await import("./commands/scan.js")).scanCommand({ ...options, head: ref }));
    });

  program
    .command("impact")
    .description("List the places that a new variant would reach, or that still lack an existing one")
    .argument("<type>", "a type or one of its variants: Parcel, shop.Parcel, PATH#Parcel, or Parcel.Pallet")
    .addOption(head)
    .addOption(consumer)
    .addOption(format(IMPACT_FORMATS))
    .addOption(all)
    .addOption(config)
    .addHelpText(
      "after",
      examples({
        "impact Parcel": "what a new variant would cost",
        "impact Parcel --consumer ../billing": "the same, in billing too",
        "impact shop.Parcel": "when two types share the name",
        "impact Parcel.Pallet": "the places that still lack Pallet",
        "impact Parcel.Pallet --format markdown": "the same, as a task list for an issue",
      }),
    )
    .action(async (type: string, options: ImpactOptions) => {
      finish(await (await import("./commands/impact.js")).impactCommand(type, options));
    });

  program
    .command("fix")
    .description("Insert the cases for diff's errors and warnings into the work tree")
    .addOption(base)
    .option("--dry-run", "print the patch, and change nothing")
    .option("--all", "insert cases for notices too, even the quiet ones")
    .addOption(config)
    .addHelpText("after", examples({ fix: "edit the files", "fix --dry-run > cases.patch": "a patch for git apply" }))
    .action(async (options: FixOptions) => {
      finish(await (await import("./commands/fix.js")).fixCommand(options));
    });

  program
    .command("pr")
    .description("Judge a pull request on GitHub, with GITHUB_TOKEN and GITHUB_API_URL")
    .argument("<pull-request>", "OWNER/REPO#NUMBER, or its URL")
    .option("--post", "post the review and the check, as far as the token may")
    .addOption(format())
    .addOption(all)
    .addHelpText(
      "after",
      examples({
        "pr acme/shop#42": "print the findings",
        "pr https://github.com/acme/shop/pull/42 --post": "and post them",
      }),
    )
    .action(async (name: string, options: OutputOptions) => {
      finish(await (await import("./commands/pr.js")).prCommand(name, options));
    });

  program
    .command("serve")
    .description("Run the GitHub App")
    .addHelpText("after", examples({ serve: "with the variables of .env.example, from the environment or .env" }))
    .action(async () => (await import("./commands/serve.js")).serviceCommand("serve"));

  program
    .command("worker")
    .description("Run the App's jobs from the queue at REDIS_URL")
    .addHelpText("after", examples({ worker: "with the same variables as serve" }))
    .action(async () => (await import("./commands/serve.js")).serviceCommand("worker"));

  return program;
}

function examples(commands: Record<string, string>): string {
  const width = Math.max(...Object.keys(commands).map((command) => command.length));
  const rows = Object.entries(commands).map(([command, effect]) => `  sealwatch ${command.padEnd(width)}  # ${effect}`);
  return `\nExamples:\n${rows.join("\n")}`;
}
