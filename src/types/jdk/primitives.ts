/** JLS 5.1.7 */
export const BOXES: Record<string, string> = {
  boolean: "java.lang.Boolean",
  byte: "java.lang.Byte",
  char: "java.lang.Character",
  short: "java.lang.Short",
  int: "java.lang.Integer",
  long: "java.lang.Long",
  float: "java.lang.Float",
  double: "java.lang.Double",
};

/** JLS 5.1.2 */
export const WIDENINGS: Record<string, string[]> = {
  byte: ["short", "int", "long", "float", "double"],
  char: ["int", "long", "float", "double"],
  short: ["int", "long", "float", "double"],
  int: ["long", "float", "double"],
  long: ["float", "double"],
  float: ["double"],
};
