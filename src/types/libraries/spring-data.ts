/** Where Spring Data 2 and 3 differ, a type has the methods of both. */
export const springData = {
  "org.springframework.data.repository": `
    interface Repository<T, ID> {}
    interface CrudRepository<T, ID> extends Repository<T, ID> {
      <S extends T> S save(S a);
      <S extends T> Iterable<S> saveAll(Iterable<S> a);
      Optional<T> findById(ID a);
      Iterable<T> findAll();
      Iterable<T> findAllById(Iterable<ID> a);
    }
    interface ListCrudRepository<T, ID> extends CrudRepository<T, ID> {
      <S extends T> List<S> saveAll(Iterable<S> a);
      List<T> findAll();
      List<T> findAllById(Iterable<ID> a);
    }
    interface PagingAndSortingRepository<T, ID> extends CrudRepository<T, ID> {
      Iterable<T> findAll(Sort a);
      Page<T> findAll(Pageable a);
    }
    interface ListPagingAndSortingRepository<T, ID> extends PagingAndSortingRepository<T, ID> { List<T> findAll(Sort a); }`,

  "org.springframework.data.repository.query": `
    interface QueryByExampleExecutor<T> {
      <S extends T> Optional<S> findOne(Example<S> a);
      <S extends T> Iterable<S> findAll(Example<S> a);
      <S extends T> Iterable<S> findAll(Example<S> a, Sort b);
      <S extends T> Page<S> findAll(Example<S> a, Pageable b);
    }`,

  "org.springframework.data.jpa.repository": `
    interface JpaRepository<T, ID>
      extends ListCrudRepository<T, ID>, ListPagingAndSortingRepository<T, ID>, QueryByExampleExecutor<T> {
      <S extends T> S saveAndFlush(S a);
      <S extends T> List<S> saveAllAndFlush(Iterable<S> a);
      T getOne(ID a); T getById(ID a); T getReferenceById(ID a);
      <S extends T> List<S> findAll(Example<S> a);
      <S extends T> List<S> findAll(Example<S> a, Sort b);
    }
    interface JpaSpecificationExecutor<T> {
      Optional<T> findOne(Specification<T> a);
      List<T> findAll(Specification<T> a);
      List<T> findAll(Specification<T> a, Sort b);
      Page<T> findAll(Specification<T> a, Pageable b);
    }`,

  "org.springframework.data.mongodb.repository": `
    interface MongoRepository<T, ID>
      extends ListCrudRepository<T, ID>, ListPagingAndSortingRepository<T, ID>, QueryByExampleExecutor<T> {
      <S extends T> S insert(S a);
      <S extends T> List<S> insert(Iterable<S> a);
      <S extends T> List<S> findAll(Example<S> a);
      <S extends T> List<S> findAll(Example<S> a, Sort b);
    }`,

  "org.springframework.data.jpa.domain": `
    interface Specification<T> extends Serializable {
      jakarta.persistence.criteria.Predicate toPredicate(Root<T> a, CriteriaQuery<?> b, CriteriaBuilder c);
      default Specification<T> and(Specification<T> a) {}
      default Specification<T> or(Specification<T> a) {}
    }`,

  "org.springframework.data.domain": `
    interface Example<T> { T getProbe(); static <T> Example<T> of(T a); }
    interface Pageable { Pageable next(); static Pageable unpaged(); static Pageable ofSize(int a); }
    class PageRequest implements Pageable, Serializable { static PageRequest of(int a, int b, Object... c); }
    class Sort implements Streamable<Sort.Order>, Serializable {
      static class Order implements Serializable {}
      Sort ascending(); Sort descending(); Sort and(Sort a);
      static Sort by(Object... a);
      static Sort unsorted();
    }
    interface Slice<T> extends Streamable<T> { List<T> getContent(); <U> Slice<U> map(Function<? super T, ? extends U> a); }
    interface Page<T> extends Slice<T> { <U> Page<U> map(Function<? super T, ? extends U> a); }`,

  "org.springframework.data.util": `
    interface Streamable<T> extends Iterable<T>, Supplier<Stream<T>> {
      default Stream<T> stream() {}
      default List<T> toList() {}
      default Set<T> toSet() {}
      default Streamable<T> filter(Predicate<? super T> a) {}
    }`,
};
