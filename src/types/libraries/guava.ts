export const guava = {
  "com.google.common.base": `
    final class Preconditions { static <T> T checkNotNull(T a, Object... b); }
    final class Verify { static <T> T verifyNotNull(T a, Object... b); }
    final class MoreObjects { static <T> T firstNonNull(T a, T b); }
    interface Function<F, T> extends java.util.function.Function<F, T> { T apply(F a); }
    interface Predicate<T> extends java.util.function.Predicate<T> { boolean apply(T a); default boolean test(T a) {} }
    interface Supplier<T> extends java.util.function.Supplier<T> { T get(); }
    final class Suppliers {
      static <T> Supplier<T> memoize(Supplier<T> a);
      static <T> Supplier<T> ofInstance(T a);
    }
    final class Enums { static <T extends Enum<T>> Optional<T> getIfPresent(Class<T> a, String b); }
    abstract class Optional<T> implements Serializable {
      T get(); T orNull();
      T or(T a);
      T or(Supplier<? extends T> a);
      Optional<T> or(Optional<? extends T> a);
      <V> Optional<V> transform(Function<? super T, V> a);
      java.util.Optional<T> toJavaUtil();
      static <T> Optional<T> of(T a);
      static <T> Optional<T> fromNullable(T a);
    }`,

  "com.google.common.collect": `
    abstract class ImmutableCollection<E> extends AbstractCollection<E> implements Serializable { ImmutableList<E> asList(); }
    abstract class ImmutableList<E> extends ImmutableCollection<E> implements List<E> {
      static final class Builder<E> {
        Builder<E> add(E... a);
        Builder<E> addAll(Object a);
        ImmutableList<E> build();
      }
      ImmutableList<E> reverse();
      static <E> ImmutableList<E> of(E... a);
      static <E> ImmutableList<E> copyOf(Iterable<? extends E> a);
      static <E> ImmutableList<E> copyOf(Iterator<? extends E> a);
      static <E> ImmutableList<E> copyOf(E[] a);
      static <E> Builder<E> builder();
      static <E> Collector<E, ?, ImmutableList<E>> toImmutableList();
    }
    abstract class ImmutableSet<E> extends ImmutableCollection<E> implements Set<E> {
      static class Builder<E> {
        Builder<E> add(E... a);
        Builder<E> addAll(Object a);
        ImmutableSet<E> build();
      }
      static <E> ImmutableSet<E> of(E... a);
      static <E> ImmutableSet<E> copyOf(Iterable<? extends E> a);
      static <E> ImmutableSet<E> copyOf(Iterator<? extends E> a);
      static <E> ImmutableSet<E> copyOf(E[] a);
      static <E> Builder<E> builder();
      static <E> Collector<E, ?, ImmutableSet<E>> toImmutableSet();
    }
    final class ImmutableSortedSet<E> extends ImmutableSet<E> implements NavigableSet<E> {}
    abstract class ImmutableMap<K, V> implements Map<K, V>, Serializable {
      static class Builder<K, V> {
        Builder<K, V> put(K a, V b);
        Builder<K, V> putAll(Object a);
        ImmutableMap<K, V> build(); ImmutableMap<K, V> buildOrThrow();
      }
      ImmutableSet<K> keySet();
      ImmutableCollection<V> values();
      static <K, V> ImmutableMap<K, V> of(K a, V b);
      static <K, V> ImmutableMap<K, V> of(K a, V b, K c, V d);
      static <K, V> ImmutableMap<K, V> of(K a, V b, K c, V d, K e, V f);
      static <K, V> ImmutableMap<K, V> copyOf(Map<? extends K, ? extends V> a);
      static <K, V> ImmutableMap<K, V> copyOf(Iterable<? extends Map.Entry<? extends K, ? extends V>> a);
      static <K, V> Builder<K, V> builder();
    }
    final class ImmutableSortedMap<K, V> extends ImmutableMap<K, V> implements NavigableMap<K, V> {}
    interface BiMap<K, V> extends Map<K, V> { BiMap<V, K> inverse(); }
    abstract class ImmutableBiMap<K, V> extends ImmutableMap<K, V> implements BiMap<K, V> {}
    interface Multimap<K, V> {
      Collection<V> get(K a);
      Collection<V> removeAll(Object a);
      Collection<V> values();
      Set<K> keySet();
      Collection<Map.Entry<K, V>> entries();
      Map<K, Collection<V>> asMap();
      void forEach(BiConsumer<? super K, ? super V> a);
    }
    interface ListMultimap<K, V> extends Multimap<K, V> { List<V> get(K a); }
    interface SetMultimap<K, V> extends Multimap<K, V> { Set<V> get(K a); }
    final class ArrayListMultimap<K, V> implements ListMultimap<K, V>, Serializable {}
    final class HashMultimap<K, V> implements SetMultimap<K, V>, Serializable {}
    abstract class ImmutableMultimap<K, V> implements Multimap<K, V>, Serializable {}
    class ImmutableListMultimap<K, V> extends ImmutableMultimap<K, V> implements ListMultimap<K, V> {}
    class ImmutableSetMultimap<K, V> extends ImmutableMultimap<K, V> implements SetMultimap<K, V> {}
    interface Multiset<E> extends Collection<E> { Set<E> elementSet(); }
    interface Table<R, C, V> {
      V get(Object a, Object b);
      Map<C, V> row(R a);
      Map<R, V> column(C a);
      Set<R> rowKeySet();
      Set<C> columnKeySet();
      Collection<V> values();
    }
    final class Iterables {
      static <T> T getOnlyElement(Iterable<T> a);
      static <T> T getOnlyElement(Iterable<? extends T> a, T b);
      static <T> T getFirst(Iterable<? extends T> a, T b);
      static <T> T getLast(Iterable<T> a);
      static <T> T getLast(Iterable<? extends T> a, T b);
      static <T> T get(Iterable<T> a, int b);
      static <T> T find(Iterable<T> a, Predicate<? super T> b);
      static <T> Iterable<T> filter(Iterable<T> a, Predicate<? super T> b);
      static <T> Iterable<T> filter(Iterable<?> a, Class<T> b);
      static <T> Iterable<T> concat(Iterable<? extends T> a, Iterable<? extends T> b);
      static <F, T> Iterable<T> transform(Iterable<F> a, Function<? super F, ? extends T> b);
    }
    final class Iterators {
      static <T> T getOnlyElement(Iterator<T> a);
      static <T> T getNext(Iterator<? extends T> a, T b);
      static <T> T getLast(Iterator<T> a);
    }
    final class Lists {
      static <E> ArrayList<E> newArrayList(E... a);
      static <E> ArrayList<E> newArrayList(Iterable<? extends E> a);
      static <E> ArrayList<E> newArrayList(Iterator<? extends E> a);
      static <T> List<T> reverse(List<T> a);
      static <T> List<List<T>> partition(List<T> a, int b);
      static <F, T> List<T> transform(List<F> a, Function<? super F, ? extends T> b);
    }
    final class Sets {
      abstract static class SetView<E> extends AbstractSet<E> { ImmutableSet<E> immutableCopy(); }
      static <E> HashSet<E> newHashSet(E... a);
      static <E> HashSet<E> newHashSet(Iterable<? extends E> a);
      static <E> HashSet<E> newHashSet(Iterator<? extends E> a);
      static <E extends Enum<E>> ImmutableSet<E> immutableEnumSet(E a, E... b);
      static <E extends Enum<E>> ImmutableSet<E> immutableEnumSet(Iterable<E> a);
      static <E> SetView<E> union(Set<? extends E> a, Set<? extends E> b);
      static <E> SetView<E> intersection(Set<E> a, Set<?> b);
      static <E> SetView<E> difference(Set<E> a, Set<?> b);
    }`,

  "com.google.common.cache": `
    interface Cache<K, V> {
      V getIfPresent(Object a);
      V get(K a, Callable<? extends V> b);
      ConcurrentMap<K, V> asMap();
    }
    interface LoadingCache<K, V> extends Cache<K, V>, Function<K, V> { V get(K a); V getUnchecked(K a); }`,

  "com.google.common.util.concurrent": `
    interface ListenableFuture<V> extends Future<V> {}
    final class SettableFuture<V> implements ListenableFuture<V> {}
    interface AsyncFunction<I, O> { ListenableFuture<O> apply(I a); }
    final class Futures {
      static <V> V getDone(Future<V> a);
      static <V> V getUnchecked(Future<V> a);
      static <V> ListenableFuture<V> immediateFuture(V a);
      static <I, O> ListenableFuture<O> transform(ListenableFuture<I> a, Function<? super I, ? extends O> b, Executor c);
      static <I, O> ListenableFuture<O> transformAsync(
        ListenableFuture<I> a, AsyncFunction<? super I, ? extends O> b, Executor c);
    }`,
};
