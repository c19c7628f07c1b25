export const concurrent = {
  "java.util.concurrent": `
    interface Callable<V> { V call(); }
    interface Future<V> { V get(); V get(long a, TimeUnit b); V resultNow(); }
    interface ExecutorService extends AutoCloseable { <T> Future<T> submit(Callable<T> a); Future<?> submit(Runnable a); }
    interface CompletionStage<T> {
      <U> CompletionStage<U> thenApply(Function<? super T, ? extends U> a);
      <U> CompletionStage<U> thenCompose(Function<? super T, ? extends CompletionStage<U>> a);
      <U> CompletionStage<U> handle(BiFunction<? super T, Throwable, ? extends U> a);
      CompletionStage<Void> thenAccept(Consumer<? super T> a);
      CompletionStage<T> whenComplete(BiConsumer<? super T, ? super Throwable> a);
      CompletableFuture<T> toCompletableFuture();
    }
    class CompletableFuture<T> implements Future<T>, CompletionStage<T> {
      T join();
      T getNow(T a);
      <U> CompletableFuture<U> thenApply(Function<? super T, ? extends U> a);
      <U> CompletableFuture<U> thenApplyAsync(Function<? super T, ? extends U> a);
      <U> CompletableFuture<U> thenCompose(Function<? super T, ? extends CompletionStage<U>> a);
      <U> CompletableFuture<U> handle(BiFunction<? super T, Throwable, ? extends U> a);
      CompletableFuture<Void> thenAccept(Consumer<? super T> a);
      CompletableFuture<Void> thenAcceptAsync(Consumer<? super T> a);
      CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> a);
      CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> a);
      static <U> CompletableFuture<U> completedFuture(U a);
      static <U> CompletableFuture<U> supplyAsync(Supplier<U> a);
      static <U> CompletableFuture<U> supplyAsync(Supplier<U> a, Executor b);
    }
    class FutureTask<V> implements Future<V>, Runnable {}
    class ExecutionException extends Exception {}
    class CompletionException extends RuntimeException {}
    interface BlockingQueue<E> extends Queue<E> { E take(); E poll(long a, TimeUnit b); }
    interface BlockingDeque<E> extends BlockingQueue<E>, Deque<E> { E takeFirst(); E takeLast(); }
    class ArrayBlockingQueue<E> extends AbstractCollection<E> implements BlockingQueue<E>, Serializable {}
    class LinkedBlockingQueue<E> extends AbstractCollection<E> implements BlockingQueue<E>, Serializable {}
    class PriorityBlockingQueue<E> extends AbstractCollection<E> implements BlockingQueue<E>, Serializable {}
    class LinkedBlockingDeque<E> extends AbstractCollection<E> implements BlockingDeque<E>, Serializable {}
    class ConcurrentLinkedQueue<E> extends AbstractCollection<E> implements Queue<E>, Serializable {}
    class ConcurrentLinkedDeque<E> extends AbstractCollection<E> implements Deque<E>, Serializable {}
    class CopyOnWriteArrayList<E> implements List<E>, Cloneable, Serializable {}
    class CopyOnWriteArraySet<E> extends AbstractSet<E> implements Serializable {}
    interface ConcurrentMap<K, V> extends Map<K, V> {}
    class ConcurrentHashMap<K, V> extends AbstractMap<K, V> implements ConcurrentMap<K, V>, Serializable {}
    class ConcurrentSkipListMap<K, V> extends AbstractMap<K, V>
      implements ConcurrentMap<K, V>, NavigableMap<K, V>, Cloneable, Serializable {}`,

  "java.util.concurrent.atomic": `
    class AtomicReference<V> implements Serializable {
      AtomicReference(V a) {}
      V get(); V getPlain(); V getAcquire(); V getOpaque();
      V getAndSet(V a);
      V compareAndExchange(V a, V b);
      V getAndUpdate(UnaryOperator<V> a);
      V updateAndGet(UnaryOperator<V> a);
      V accumulateAndGet(V a, BinaryOperator<V> b);
    }
    class AtomicReferenceArray<E> implements Serializable { E get(int a); }`,
};
