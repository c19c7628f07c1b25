export const streams = {
  "java.util.stream": `
    interface Stream<T> extends AutoCloseable {
      Stream<T> filter(Predicate<? super T> a);
      Stream<T> takeWhile(Predicate<? super T> a);
      Stream<T> dropWhile(Predicate<? super T> a);
      Stream<T> peek(Consumer<? super T> a);
      Stream<T> sorted();
      Stream<T> sorted(Comparator<? super T> a);
      Stream<T> distinct(); Stream<T> parallel(); Stream<T> sequential(); Stream<T> unordered();
      Stream<T> limit(long a); Stream<T> skip(long a);
      <R> Stream<R> map(Function<? super T, ? extends R> a);
      <R> Stream<R> flatMap(Function<? super T, ? extends Stream<? extends R>> a);
      <R> Stream<R> mapMulti(BiConsumer<? super T, ? super Consumer<R>> a);
      IntStream mapToInt(ToIntFunction<? super T> a);
      LongStream mapToLong(ToLongFunction<? super T> a);
      DoubleStream mapToDouble(ToDoubleFunction<? super T> a);
      IntStream flatMapToInt(Function<? super T, ? extends IntStream> a);
      void forEach(Consumer<? super T> a);
      void forEachOrdered(Consumer<? super T> a);
      boolean anyMatch(Predicate<? super T> a);
      boolean allMatch(Predicate<? super T> a);
      boolean noneMatch(Predicate<? super T> a);
      Optional<T> findFirst(); Optional<T> findAny();
      Optional<T> min(Comparator<? super T> a);
      Optional<T> max(Comparator<? super T> a);
      Optional<T> reduce(BinaryOperator<T> a);
      T reduce(T a, BinaryOperator<T> b);
      <U> U reduce(U a, BiFunction<U, ? super T, U> b, BinaryOperator<U> c);
      <R, A> R collect(Collector<? super T, A, R> a);
      <A> A[] toArray(IntFunction<A[]> a);
      List<T> toList();
      Iterator<T> iterator();
      static <T> Stream<T> empty();
      static <T> Stream<T> of(T... a);
      static <T> Stream<T> ofNullable(T a);
      static <T> Stream<T> concat(Stream<? extends T> a, Stream<? extends T> b);
      static <T> Stream<T> generate(Supplier<? extends T> a);
      static <T> Stream<T> iterate(T a, UnaryOperator<T> b);
    }
    interface IntStream extends AutoCloseable {
      <U> Stream<U> mapToObj(IntFunction<? extends U> a);
      static IntStream range(int a, int b);
      static IntStream rangeClosed(int a, int b);
    }
    interface LongStream extends AutoCloseable { <U> Stream<U> mapToObj(LongFunction<? extends U> a); }
    interface DoubleStream extends AutoCloseable { <U> Stream<U> mapToObj(DoubleFunction<? extends U> a); }
    final class StreamSupport { static <T> Stream<T> stream(Spliterator<T> a, boolean b); }
    interface Collector<T, A, R> {}
    final class Collectors {
      static <T> Collector<T, ?, List<T>> toList();
      static <T> Collector<T, ?, List<T>> toUnmodifiableList();
      static <T> Collector<T, ?, Set<T>> toSet();
      static <T> Collector<T, ?, Set<T>> toUnmodifiableSet();
      static <T, K> Collector<T, ?, Map<K, List<T>>> groupingBy(Function<? super T, ? extends K> a);
      static <T, K, A, D> Collector<T, ?, Map<K, D>> groupingBy(Function<? super T, ? extends K> a, Collector<? super T, A, D> b);
      static <T> Collector<T, ?, Map<Boolean, List<T>>> partitioningBy(Predicate<? super T> a);
      static <T, K, U> Collector<T, ?, Map<K, U>> toMap(Function<? super T, ? extends K> a, Function<? super T, ? extends U> b);
      static <T, K, U> Collector<T, ?, Map<K, U>> toMap(
        Function<? super T, ? extends K> a, Function<? super T, ? extends U> b, BinaryOperator<U> c);
      static <T, U, A, R> Collector<T, ?, R> mapping(Function<? super T, ? extends U> a, Collector<? super U, A, R> b);
      static <T, A, R> Collector<T, ?, R> filtering(Predicate<? super T> a, Collector<? super T, A, R> b);
      static <T, K, U> Collector<T, ?, Map<K, U>> toUnmodifiableMap(Function<? super T, ? extends K> a, Function<? super T, ? extends U> b);
      static <T, K, U, M> Collector<T, ?, M> toMap(
        Function<? super T, ? extends K> a, Function<? super T, ? extends U> b, BinaryOperator<U> c, Supplier<M> d);
      static <T> Collector<T, ?, Long> counting();
      static <T> Collector<T, ?, Integer> summingInt(ToIntFunction<? super T> a);
      static <T> Collector<T, ?, Long> summingLong(ToLongFunction<? super T> a);
      static <T> Collector<T, ?, Double> summingDouble(ToDoubleFunction<? super T> a);
    }`,
};
