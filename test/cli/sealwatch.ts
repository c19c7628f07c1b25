import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gitEnvironment, makeRepository, type Files, type TestRepository } from "../support/repository.js";

export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export interface Run {
  status: number;
  stdout: string;
  stderr: string;
}

/** Nothing of the machine's own GitHub or colour settings. */
export const environment = Object.fromEntries(
  Object.entries(gitEnvironment).filter(([name]) => !/^(GITHUB_|GH_|NO_COLOR|FORCE_COLOR)/.test(name)),
);

/** Runs a program to its end, whatever its exit status. */
export function execute(cwd: string, [program, ...args]: string[], env: NodeJS.ProcessEnv = {}): Promise<Run> {
  return new Promise((resolve, reject) => {
    execFile(program!, args, { cwd, env: { ...environment, ...env }, maxBuffer: Infinity }, (error, stdout, stderr) => {
      const status = error ? error.code : 0;
      if (typeof status === "number") resolve({ status, stdout, stderr });
      else reject(error);
    });
  });
}

/** Runs the built command. */
export function sealwatch(cwd: string, args: string[], env?: NodeJS.ProcessEnv): Promise<Run> {
  return execute(cwd, [process.execPath, MAIN, ...args], env);
}

export const parcel = (...variants: string[]) => `package shop;

public sealed interface Parcel {
${["Letter", "Box", ...variants].map((name) => `  record ${name}() implements Parcel {}`).join("\n")}
}
`;

/** A class with one switch over `Parcel`, on line 5. */
export const switching = (name: string, lastCase = "") => `package shop;

class ${name} {
  int cents(Parcel parcel) {
    return switch (parcel) {
      case Parcel.Letter letter -> 95;
      case Parcel.Box box -> 700;${lastCase && `\n      ${lastCase}`}
    };
  }
}
`;

export const shopFiles = { "shop/Parcel.java": parcel(), "shop/Postage.java": switching("Postage", "default -> 0;") };
export const addPallet = { "shop/Parcel.java": parcel("Pallet") };

/** A shop whose checked-out branch adds a variant that `Postage` swallows. */
export function shop(files: Files = {}): TestRepository {
  const repository = makeRepository({ ...shopFiles, ...files });
  repository.git("switch", "--create", "pallet");
  repository.commits.push(repository.commit(addPallet));
  return repository;
}
