export const functions = {
  "java.util.function": `
    interface Supplier<T> { T get(); }
    interface Consumer<T> { void accept(T a); default Consumer<T> andThen(Consumer<? super T> a) {} }
    interface BiConsumer<T, U> { void accept(T a, U b); }
    interface ObjIntConsumer<T> { void accept(T a, int b); }
    interface Function<T, R> {
      R apply(T a);
      default <V> Function<T, V> andThen(Function<? super R, ? extends V> a) {}
      default <V> Function<V, R> compose(Function<? super V, ? extends T> a) {}
      static <T> Function<T, T> identity() {}
    }
    interface BiFunction<T, U, R> {
      R apply(T a, U b);
      default <V> BiFunction<T, U, V> andThen(Function<? super R, ? extends V> a) {}
    }
    interface UnaryOperator<T> extends Function<T, T> {}
    interface BinaryOperator<T> extends BiFunction<T, T, T> {}
    interface Predicate<T> {
      boolean test(T a);
      default Predicate<T> and(Predicate<? super T> a) {}
      default Predicate<T> or(Predicate<? super T> a) {}
      default Predicate<T> negate() {}
      static <T> Predicate<T> not(Predicate<? super T> a);
    }
    interface BiPredicate<T, U> { boolean test(T a, U b); }
    interface IntFunction<R> { R apply(int a); }
    interface LongFunction<R> { R apply(long a); }
    interface DoubleFunction<R> { R apply(double a); }
    interface ToIntFunction<T> { int applyAsInt(T a); }
    interface ToLongFunction<T> { long applyAsLong(T a); }
    interface ToDoubleFunction<T> { double applyAsDouble(T a); }
    interface ToIntBiFunction<T, U> { int applyAsInt(T a, U b); }`,
};
