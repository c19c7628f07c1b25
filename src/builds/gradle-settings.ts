import { statementsOf } from "./gradle-statements.js";

/** The project paths to which a settings script gives another folder or name, each with its folder. */
export function readGradleSettings(script: string): Map<string, string> {
  const folders = new Map<string, string>();
  const setting = /^project ?\( ?["']:?([^"']+)["'] ?\)\.(name|projectDir) ?=[^"']*["']([^"']+)["']/;
  const settings = (statementsOf(script) ?? []).map(({ text }) => setting.exec(text) ?? []);
  for (const [, path, key, value] of settings) {
    if (key === "projectDir") folders.set(path!, value!.replace(/^\$\{?\w+Dir\}?\//, ""));
  }
  for (const [, path = "", key, name] of settings) {
    if (key === "name")
      folders.set(
        path.replace(/[^:]*$/, () => name!),
        folders.get(path) ?? path.replaceAll(":", "/"),
      );
  }
  return folders;
}
