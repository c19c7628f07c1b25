/** Apart from the parser of the file, so that looking for it does not load zod. */
export const CONFIG_PATH = ".github/sealwatch.yml";
