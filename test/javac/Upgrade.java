import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Swaps a library's jar under a consumer. The first argument is a folder with the sources `base` and `consumer`, and one
 * for each further argument, a later version of the library. The consumer is compiled once, against `base`. Each method
 * of `billing.Sites` then gets every value of its parameter's type, and each exception is a line: version, method, class.
 */
class Upgrade {
  public static void main(String[] arguments) throws Exception {
    Path root = Path.of(arguments[0]);
    Path base = compile(root.resolve("base"), root);
    Path consumer = compile(root.resolve("consumer"), base);
    run("base", base, consumer);
    for (String version : List.of(arguments).subList(1, arguments.length)) {
      run(version, compile(root.resolve(version), root), consumer);
    }
  }

  static Path compile(Path sources, Path classPath) throws Exception {
    Path classes = Files.createDirectory(sources.resolveSibling(sources.getFileName() + "-classes"));
    var options = new ArrayList<>(List.of("-proc:none", "-d", classes.toString(), "-cp", classPath.toString()));
    try (Stream<Path> files = Files.walk(sources)) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(options::add);
    }
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, options.toArray(String[]::new)) != 0) System.exit(1);
    return classes;
  }

  static void run(String version, Path library, Path consumer) throws Exception {
    try (var loader = new URLClassLoader(new URL[] {library.toUri().toURL(), consumer.toUri().toURL()})) {
      for (Method site : loader.loadClass("billing.Sites").getDeclaredMethods()) {
        if (!Modifier.isPublic(site.getModifiers())) continue;
        for (Object value : valuesOf(site.getParameterTypes()[0])) {
          try {
            site.invoke(null, value);
          } catch (InvocationTargetException thrown) {
            System.out.println(version + " " + site.getName() + " " + thrown.getCause().getClass().getSimpleName());
          }
        }
      }
    }
  }

  static List<Object> valuesOf(Class<?> type) throws Exception {
    if (type == int.class) return List.of(0, 100);
    if (type.isEnum()) return List.of((Object[]) type.getEnumConstants());
    var values = new ArrayList<Object>();
    if (type.isSealed()) for (Class<?> subtype : type.getPermittedSubclasses()) values.addAll(valuesOf(subtype));
    if (Modifier.isAbstract(type.getModifiers())) return values;
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    for (List<Object> parts : combinations(List.of(constructor.getParameterTypes()))) {
      values.add(constructor.newInstance(parts.toArray()));
    }
    return values;
  }

  static List<List<Object>> combinations(List<Class<?>> types) throws Exception {
    if (types.isEmpty()) return List.of(List.of());
    var all = new ArrayList<List<Object>>();
    for (Object first : valuesOf(types.getFirst())) {
      for (List<Object> rest : combinations(types.subList(1, types.size()))) {
        all.add(Stream.concat(Stream.of(first), rest.stream()).toList());
      }
    }
    return all;
  }
}
