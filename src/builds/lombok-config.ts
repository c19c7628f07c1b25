export const LOMBOK_CONFIG = "lombok.config";

/** By key in lower case. A key that takes one value has a list of one. */
export type LombokConfig = ReadonlyMap<string, readonly string[]>;

const SETTING = /^(?:clear\s+([\w.]+)|([\w.]+)\s*([+-]?)=\s*(.*))$/;

/** Takes the texts of the `lombok.config` files above a class, nearest first. */
export function lombokConfig(texts: readonly string[]): LombokConfig {
  const last = texts.findIndex((text) => /^[ \t]*config\.stopBubbling\s*=\s*true/im.test(text));
  const config = new Map<string, string[]>();
  for (const text of texts.slice(0, last < 0 ? undefined : last + 1).reverse()) {
    for (const line of text.split("\n")) {
      const [, cleared, name, operator, value = ""] = SETTING.exec(line.trim()) ?? [];
      if (cleared !== undefined) config.delete(cleared.toLowerCase());
      if (name === undefined) continue;
      const key = name.toLowerCase();
      const others = operator === "" ? [] : (config.get(key) ?? []).filter((it) => it !== value);
      config.set(key, operator === "-" ? others : [...others, value]);
    }
  }
  return config;
}
