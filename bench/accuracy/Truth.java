import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Has javac analyse a folder as java.base, and prints its errors, sites and closed types as tab-separated rows. */
class Truth {
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    var javac = ToolProvider.getSystemJavaCompiler();
    var files = javac.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8);
    var options = List.of(
        "--patch-module", "java.base=" + root, "-proc:none", "-Xmaxerrs", "100000", "-XDshould-stop.ifError=FLOW");
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    var paths = Files.walk(root).filter(path -> path.toString().endsWith(".java")).toList();
    var sources = files.getJavaFileObjectsFromPaths(paths);
    var task = (JavacTask) javac.getTask(null, files, diagnostics, options, null, sources);
    var units = new ArrayList<CompilationUnitTree>();
    task.parse().forEach(units::add);
    task.analyze();

    for (var it : diagnostics.getDiagnostics()) {
      if (it.getKind() != Diagnostic.Kind.ERROR) continue;
      row("error", pathOf(root, it.getSource()), it.getLineNumber(), it.getCode());
    }
    for (var unit : units) {
      String path = pathOf(root, unit.getSourceFile());
      new Sites(Trees.instance(task), task.getTypes(), path).scan(unit, null);
      new NewVariants(Trees.instance(task), path).scan(unit, null);
    }
  }

  static String pathOf(Path root, JavaFileObject file) {
    return root.relativize(Path.of(file.toUri())).toString().replace('\\', '/');
  }

  static void row(Object... fields) {
    var texts = Stream.of(fields).map(it -> it.toString().replaceAll("\\s+", " "));
    System.out.println(texts.collect(Collectors.joining("\t")));
  }
}
