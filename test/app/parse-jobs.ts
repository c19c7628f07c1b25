export function javaWith(switches, focus = "all") {
  const site = "switch (o) { case String s -> g(s.length() + 1, s); default -> g(0, null); }\n";
  return { bytes: Buffer.from(`class A { void f(Object o) {\n${site.repeat(switches)}} }`), focus };
}

/** Its tokens fit under a cap of 96 MB and its tree does not. Tokens alone can overshoot a cap and end the process. */
export const hugeJava = (focus) => javaWith(10_000, focus);
