export const lang = {
  "java.lang": `
    interface Iterable<T> {
      Iterator<T> iterator();
      default void forEach(Consumer<? super T> a) {}
      default Spliterator<T> spliterator() {}
    }
    interface Comparable<T> { int compareTo(T a); }
    interface CharSequence { int length(); char charAt(int a); }
    interface Cloneable {}
    interface AutoCloseable { void close(); }
    interface Runnable { void run(); }
    abstract class Record {}
    abstract class Enum<E extends Enum<E>> implements Comparable<E>, Serializable, Constable {
      String name();
      int ordinal();
      Class<E> getDeclaringClass();
      static <T extends Enum<T>> T valueOf(Class<T> a, String b);
    }
    final class Class<T> implements Serializable, Constable {
      T cast(Object a);
      T[] getEnumConstants();
      <A> A getAnnotation(Class<A> a);
    }
    final class String implements CharSequence, Comparable<String>, Serializable, Constable, ConstantDesc {
      String trim(); String strip(); String toUpperCase(); String toLowerCase();
    }
    final class StringBuilder implements CharSequence, Comparable<StringBuilder>, Serializable {}
    abstract class Number implements Serializable {}
    final class Byte extends Number implements Comparable<Byte>, Constable {}
    final class Short extends Number implements Comparable<Short>, Constable {}
    final class Integer extends Number implements Comparable<Integer>, Constable, ConstantDesc {}
    final class Long extends Number implements Comparable<Long>, Constable, ConstantDesc {}
    final class Float extends Number implements Comparable<Float>, Constable, ConstantDesc {}
    final class Double extends Number implements Comparable<Double>, Constable, ConstantDesc {}
    final class Boolean implements Comparable<Boolean>, Serializable, Constable {}
    final class Character implements Comparable<Character>, Serializable, Constable {}
    final class Void {}
    class Throwable implements Serializable { Throwable getCause(); }
    class Error extends Throwable {}
    class Exception extends Throwable {}
    class RuntimeException extends Exception {}
    class IllegalArgumentException extends RuntimeException {}
    class IllegalStateException extends RuntimeException {}
    class ThreadLocal<T> {
      T get();
      static <S> ThreadLocal<S> withInitial(Supplier<? extends S> a);
    }
    final class ScopedValue<T> { T get(); T orElse(T a); }`,

  "java.lang.constant": `
    interface Constable {}
    interface ConstantDesc {}`,

  "java.lang.ref": `
    abstract class Reference<T> { T get(); }
    class WeakReference<T> extends Reference<T> { WeakReference(T a) {} }
    class SoftReference<T> extends Reference<T> { SoftReference(T a) {} }`,

  "java.io": `
    interface Serializable {}
    interface Closeable extends AutoCloseable {}
    class IOException extends Exception {}`,

  "java.math": `
    class BigInteger extends Number implements Comparable<BigInteger> {}
    class BigDecimal extends Number implements Comparable<BigDecimal> {}`,
};

/** Common names that need no import and have no stub. Knowing them saves a search of the package. */
export const LANG_WITHOUT_STUBS = "Appendable ClassLoader IO Math Object Process Runtime System Thread".split(" ");
