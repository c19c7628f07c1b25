export const collections = {
  "java.util": `
    interface Iterator<E> { boolean hasNext(); E next(); default void forEachRemaining(Consumer<? super E> a) {} }
    interface ListIterator<E> extends Iterator<E> { E previous(); }
    interface Enumeration<E> { boolean hasMoreElements(); E nextElement(); }
    interface Spliterator<T> { boolean tryAdvance(Consumer<? super T> a); void forEachRemaining(Consumer<? super T> a); }
    interface Collection<E> extends Iterable<E> {
      int size();
      Stream<E> stream();
      Stream<E> parallelStream();
      boolean removeIf(Predicate<? super E> a);
      <T> T[] toArray(T[] a);
      <T> T[] toArray(IntFunction<T[]> a);
    }
    interface SequencedCollection<E> extends Collection<E> {
      E getFirst(); E getLast(); E removeFirst(); E removeLast();
      SequencedCollection<E> reversed();
    }
    interface List<E> extends SequencedCollection<E> {
      boolean add(E a);
      E get(int a);
      E set(int a, E b);
      E remove(int a);
      boolean remove(Object a);
      List<E> subList(int a, int b);
      List<E> reversed();
      ListIterator<E> listIterator();
      ListIterator<E> listIterator(int a);
      void sort(Comparator<? super E> a);
      void replaceAll(UnaryOperator<E> a);
      static <E> List<E> of(E... a);
      static <E> List<E> copyOf(Collection<? extends E> a);
    }
    interface Set<E> extends Collection<E> {
      static <E> Set<E> of(E... a);
      static <E> Set<E> copyOf(Collection<? extends E> a);
    }
    interface SequencedSet<E> extends SequencedCollection<E>, Set<E> { SequencedSet<E> reversed(); }
    interface SortedSet<E> extends SequencedSet<E> { E first(); E last(); }
    interface NavigableSet<E> extends SortedSet<E> {
      E floor(E a); E ceiling(E a); E lower(E a); E higher(E a); E pollFirst(); E pollLast();
      NavigableSet<E> descendingSet();
    }
    interface Queue<E> extends Collection<E> { E peek(); E poll(); E element(); E remove(); }
    interface Deque<E> extends Queue<E>, SequencedCollection<E> {
      E pop(); E peekFirst(); E peekLast(); E pollFirst(); E pollLast();
      Iterator<E> descendingIterator();
      Deque<E> reversed();
    }
    abstract class AbstractCollection<E> implements Collection<E> {}
    abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {}
    abstract class AbstractSet<E> extends AbstractCollection<E> implements Set<E> {}
    class ArrayList<E> extends AbstractList<E> implements Cloneable, Serializable {
      ArrayList(int a) {} ArrayList(Collection<? extends E> a) {}
    }
    class LinkedList<E> extends AbstractList<E> implements Deque<E>, Cloneable, Serializable {
      LinkedList(Collection<? extends E> a) {}
    }
    class Vector<E> extends AbstractList<E> implements Cloneable, Serializable {
      E elementAt(int a); E firstElement(); E lastElement();
      Enumeration<E> elements();
    }
    class Stack<E> extends Vector<E> { E pop(); E peek(); E push(E a); }
    class ArrayDeque<E> extends AbstractCollection<E> implements Deque<E>, Cloneable, Serializable {
      ArrayDeque(int a) {} ArrayDeque(Collection<? extends E> a) {}
    }
    class PriorityQueue<E> extends AbstractCollection<E> implements Queue<E>, Serializable {}
    class HashSet<E> extends AbstractSet<E> implements Cloneable, Serializable {
      HashSet(int a) {} HashSet(Collection<? extends E> a) {}
    }
    class LinkedHashSet<E> extends HashSet<E> implements SequencedSet<E> {
      LinkedHashSet(int a) {} LinkedHashSet(Collection<? extends E> a) {}
    }
    class TreeSet<E> extends AbstractSet<E> implements NavigableSet<E>, Cloneable, Serializable {
      TreeSet(Comparator<? super E> a) {} TreeSet(Collection<? extends E> a) {}
    }
    abstract class EnumSet<E extends Enum<E>> extends AbstractSet<E> implements Cloneable, Serializable {
      static <E extends Enum<E>> EnumSet<E> allOf(Class<E> a);
      static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> a);
      static <E extends Enum<E>> EnumSet<E> of(E a, E... b);
      static <E extends Enum<E>> EnumSet<E> range(E a, E b);
      static <E extends Enum<E>> EnumSet<E> copyOf(Collection<E> a);
      static <E extends Enum<E>> EnumSet<E> complementOf(EnumSet<E> a);
    }
    interface Map<K, V> {
      interface Entry<K, V> { K getKey(); V getValue(); V setValue(V a); }
      int size();
      V get(Object a);
      V getOrDefault(Object a, V b);
      V put(K a, V b);
      V putIfAbsent(K a, V b);
      V remove(Object a);
      V replace(K a, V b);
      V computeIfAbsent(K a, Function<? super K, ? extends V> b);
      V computeIfPresent(K a, BiFunction<? super K, ? super V, ? extends V> b);
      V compute(K a, BiFunction<? super K, ? super V, ? extends V> b);
      V merge(K a, V b, BiFunction<? super V, ? super V, ? extends V> c);
      void forEach(BiConsumer<? super K, ? super V> a);
      void replaceAll(BiFunction<? super K, ? super V, ? extends V> a);
      Set<K> keySet();
      Collection<V> values();
      Set<Entry<K, V>> entrySet();
      static <K, V> Map<K, V> of(K a, V b);
      static <K, V> Map<K, V> of(K a, V b, K c, V d);
      static <K, V> Map<K, V> of(K a, V b, K c, V d, K e, V f);
      static <K, V> Map<K, V> copyOf(Map<? extends K, ? extends V> a);
      static <K, V> Entry<K, V> entry(K a, V b);
    }
    interface SequencedMap<K, V> extends Map<K, V> {
      Entry<K, V> firstEntry(); Entry<K, V> lastEntry(); Entry<K, V> pollFirstEntry(); Entry<K, V> pollLastEntry();
      SequencedSet<K> sequencedKeySet();
      SequencedCollection<V> sequencedValues();
      SequencedMap<K, V> reversed();
    }
    interface SortedMap<K, V> extends SequencedMap<K, V> { K firstKey(); K lastKey(); }
    interface NavigableMap<K, V> extends SortedMap<K, V> {
      Entry<K, V> floorEntry(K a); Entry<K, V> ceilingEntry(K a); Entry<K, V> lowerEntry(K a); Entry<K, V> higherEntry(K a);
      K floorKey(K a); K ceilingKey(K a);
    }
    abstract class AbstractMap<K, V> implements Map<K, V> {}
    class HashMap<K, V> extends AbstractMap<K, V> implements Cloneable, Serializable {
      HashMap(int a) {} HashMap(Map<? extends K, ? extends V> a) {}
    }
    class LinkedHashMap<K, V> extends HashMap<K, V> implements SequencedMap<K, V> {
      LinkedHashMap(int a) {} LinkedHashMap(Map<? extends K, ? extends V> a) {}
    }
    class TreeMap<K, V> extends AbstractMap<K, V> implements NavigableMap<K, V>, Cloneable, Serializable {}
    class EnumMap<K extends Enum<K>, V> extends AbstractMap<K, V> implements Cloneable, Serializable {}
    class IdentityHashMap<K, V> extends AbstractMap<K, V> implements Cloneable, Serializable {}
    class WeakHashMap<K, V> extends AbstractMap<K, V> {}
    class Hashtable<K, V> implements Map<K, V>, Cloneable, Serializable {}
    final class Optional<T> {
      T get();
      T orElse(T a);
      T orElseGet(Supplier<? extends T> a);
      T orElseThrow();
      <X extends Throwable> T orElseThrow(Supplier<? extends X> a);
      void ifPresent(Consumer<? super T> a);
      void ifPresentOrElse(Consumer<? super T> a, Runnable b);
      Optional<T> filter(Predicate<? super T> a);
      Optional<T> or(Supplier<? extends Optional<? extends T>> a);
      <U> Optional<U> map(Function<? super T, ? extends U> a);
      <U> Optional<U> flatMap(Function<? super T, ? extends Optional<? extends U>> a);
      Stream<T> stream();
      static <T> Optional<T> of(T a);
      static <T> Optional<T> ofNullable(T a);
      static <T> Optional<T> empty();
    }
    interface Comparator<T> {
      int compare(T a, T b);
      default Comparator<T> reversed() {}
      default Comparator<T> thenComparing(Comparator<? super T> a) {}
      default <U> Comparator<T> thenComparing(Function<? super T, ? extends U> a) {}
      default Comparator<T> thenComparingInt(ToIntFunction<? super T> a) {}
      static <T, U> Comparator<T> comparing(Function<? super T, ? extends U> a);
      static <T, U> Comparator<T> comparing(Function<? super T, ? extends U> a, Comparator<? super U> b);
      static <T> Comparator<T> comparingInt(ToIntFunction<? super T> a);
      static <T> Comparator<T> comparingLong(ToLongFunction<? super T> a);
      static <T> Comparator<T> comparingDouble(ToDoubleFunction<? super T> a);
    }
    final class Objects {
      static <T> T requireNonNull(T a);
      static <T> T requireNonNull(T a, String b);
      static <T> T requireNonNull(T a, Supplier<String> b);
      static <T> T requireNonNullElse(T a, T b);
      static <T> T requireNonNullElseGet(T a, Supplier<? extends T> b);
    }
    final class ServiceLoader<S> implements Iterable<S> { Optional<S> findFirst(); static <S> ServiceLoader<S> load(Class<S> a); }
    class Arrays {
      static <T> List<T> asList(T... a);
      static <T> Stream<T> stream(T[] a);
      static IntStream stream(int[] a);
      static LongStream stream(long[] a);
      static DoubleStream stream(double[] a);
    }
    class Collections {
      static <T> List<T> unmodifiableList(List<? extends T> a);
      static <T> Set<T> unmodifiableSet(Set<? extends T> a);
      static <T> Collection<T> unmodifiableCollection(Collection<? extends T> a);
      static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> a);
      static <T> List<T> singletonList(T a);
      static <T> Set<T> singleton(T a);
      static <T> ArrayList<T> list(Enumeration<T> a);
      static <T> T max(Collection<? extends T> a);
      static <T> T max(Collection<? extends T> a, Comparator<? super T> b);
      static <T> T min(Collection<? extends T> a);
      static <T> T min(Collection<? extends T> a, Comparator<? super T> b);
      static <T> void sort(List<T> a, Comparator<? super T> b);
    }`,
};
