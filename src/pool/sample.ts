import type { ParseJob } from "../analysis/parsing.js";

/** It has the everyday constructs, so that the code which reads them is compiled. */
export const SAMPLE: ParseJob = {
  bytes: new TextEncoder().encode(`package p; import java.util.List;
    public sealed interface A<T> permits B { enum E { X(1) } record B(int n) implements A<String> {}
      @Deprecated default int f(List<A<T>> all, Object o) {
        for (var a : all) if (a instanceof B b && b.n() > 0) return 1; else if (o == null) throw new Error("" + a);
        try { all.forEach(a -> g((Object) a, this.x[0])); } catch (Error e) { o = e; }
        switch (e()) { case X: break; default: }
        return switch (o) { case B(int n) -> n; case A<?> a -> 1; default -> o != null ? 0 : -1; };
      } }`),
  focus: "all",
};
