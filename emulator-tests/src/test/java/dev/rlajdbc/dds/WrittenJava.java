package dev.rlajdbc.dds;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Job;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The package {@code erp} as {@code rla dds --java} wrote it, and programs that use it. */
record WrittenJava(Path root) {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

  private static final String PROGRAM =
      """
      import static dev.rlajdbc.testing.Failures.assertFails;
      import static org.assertj.core.api.Assertions.*;
      import dev.rlajdbc.Condition;
      import dev.rlajdbc.OpenMode;
      import erp.*;
      import java.math.BigDecimal;
      import java.time.*;
      public class Main {
        public static void run(dev.rlajdbc.Job job, dev.rlajdbc.Job other) {
      """
          .replace('\n', ' ');

  /** Runs {@code rla dds --java erp --classes} with these further arguments. */
  Dds write(String... arguments) {
    Stream<String> own = Stream.of("dds", "--java", "erp", "--out", root.toString(), "--classes");
    return Dds.run(Stream.concat(own, Stream.of(arguments)).toArray(String[]::new));
  }

  /** Writes the package, and compiles it with every warning on. */
  WrittenJava build(String... arguments) throws IOException {
    Dds result = write(arguments);
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    try (StandardJavaFileManager files = JAVAC.getStandardFileManager(null, null, US_ASCII)) {
      List<Path> sources = types().stream().map(this::pathOf).toList();
      assertThat(
              compile(
                  files.getJavaFileObjectsFromPaths(sources),
                  "-Xlint:all,-path",
                  "-Xdoclint:all,-missing"))
          .isEmpty();
    }
    return this;
  }

  List<String> types() throws IOException {
    try (Stream<Path> files = Files.list(root.resolve("erp"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".java"))
          .map(name -> name.replace(".java", ""))
          .sorted()
          .toList();
    }
  }

  Path pathOf(String type) {
    return root.resolve("erp").resolve(type + ".java");
  }

  String source(String type) throws IOException {
    return Files.readString(pathOf(type), US_ASCII);
  }

  /** Compiles these statements and runs them. They see two jobs, {@code job} and {@code other}. */
  void run(Job job, Job other, String statements) throws Exception {
    assertThat(compile(program(statements))).isEmpty();
    URL[] classes = {root.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      loader.loadClass("Main").getMethod("run", Job.class, Job.class).invoke(null, job, other);
    }
  }

  /** Asserts that javac refuses exactly those lines that end in {@code // refused}. */
  void assertRefuses(String statements) {
    List<String> lines = statements.lines().toList();
    assertThat(compile(program(statements)).stream().map(Diagnostic::getLineNumber).distinct())
        .map(number -> lines.get(number.intValue() - 1))
        .isNotEmpty()
        .isEqualTo(lines.stream().filter(line -> line.endsWith("// refused")).toList());
  }

  private static List<JavaFileObject> program(String statements) {
    return List.of(
        new SimpleJavaFileObject(URI.create("program:/Main.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return PROGRAM + statements + "}}";
          }
        });
  }

  private List<Diagnostic<? extends JavaFileObject>> compile(
      Iterable<? extends JavaFileObject> sources, String... checks) {
    String classPath = root + File.pathSeparator + System.getProperty("java.class.path");
    List<String> options = new ArrayList<>(List.of(checks));
    options.addAll(List.of("-proc:none", "-cp", classPath, "-d", root.toString()));
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    JavaCompiler.CompilationTask task = JAVAC.getTask(null, null, found, options, null, sources);
    task.setLocale(Locale.ROOT);
    task.call();
    return found.getDiagnostics().stream()
        .filter(each -> each.getKind() != Diagnostic.Kind.NOTE)
        .toList();
  }
}
