import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Analyses many small programs in one JVM. A request is a line of tab-separated fields: javac's options, then each
 * file's path and its text in Base64. The answer is a line for each error, and an empty line.
 */
class Compiler {
  public static void main(String[] arguments) throws IOException, URISyntaxException {
    var javac = ToolProvider.getSystemJavaCompiler();
    var files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8);
    var requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String request; (request = requests.readLine()) != null; ) {
      String[] fields = request.split("\t", -1);
      var sources = new ArrayList<Source>();
      for (int at = 1; at < fields.length; at += 2) sources.add(new Source(fields[at], fields[at + 1]));
      var diagnostics = new DiagnosticCollector<JavaFileObject>();
      ((JavacTask) javac.getTask(null, files, diagnostics, List.of(fields[0].split(" ")), null, sources)).analyze();
      for (var it : diagnostics.getDiagnostics()) {
        if (it.getKind() != Diagnostic.Kind.ERROR) continue;
        String path = it.getSource() == null ? "" : it.getSource().getName();
        String message = it.getMessage(Locale.ROOT).replaceAll("\\s+", " ");
        System.out.println(path + "\t" + it.getLineNumber() + "\t" + it.getCode() + "\t" + message);
      }
      System.out.println();
    }
  }

  static class Source extends SimpleJavaFileObject {
    private final String path;
    private final String text;

    Source(String path, String encoded) throws URISyntaxException {
      super(new URI("source", null, "/" + path, null), Kind.SOURCE);
      this.path = path;
      this.text = new String(Base64.getDecoder().decode(encoded), UTF_8);
    }

    @Override
    public String getName() {
      return path;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }
}
