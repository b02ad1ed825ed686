package dev.rlajdbc.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.manual.ManualPage.Block;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles the Java of every page, in one run of the compiler. It leaves out what is quoted from a
 * source that the build compiles, and the files that {@link ShellExamplesTest} saves and runs.
 */
class JavaExamplesTest {
  private static final String IMPORTS =
      """
      package dev.rlajdbc.manual;
      import static dev.rlajdbc.DataType.*;
      import static org.assertj.core.api.Assertions.*;
      import com.zaxxer.hikari.*;
      import dev.rlajdbc.*;
      import dev.rlajdbc.cobol.*;
      import dev.rlajdbc.jdbc.*;
      import dev.rlajdbc.multivalue.*;
      import dev.rlajdbc.openinsight.*;
      import dev.rlajdbc.testing.*;
      import java.math.*;
      import java.sql.*;
      import java.time.*;
      import java.util.*;
      """
          .replace('\n', ' ');
  private static final Pattern MEMBER =
      Pattern.compile("(?m)^(@|(public|private|static|final class|class|record|void) )");

  @TempDir Path classes;

  @Test
  void everyExampleCompiles() {
    String compiled =
        ManualPage.filesEndingIn(".java").stream()
            .filter(path -> path.toString().replace('\\', '/').matches(".*/src/\\w+/java/.*"))
            .map(path -> withoutBlanks(ManualPage.read(path)))
            .collect(Collectors.joining());
    List<ManualPage> guides = ManualPage.readmeAndGuides();
    List<Example> examples = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      for (Block block : page.blocks()) {
        boolean isRun = block.saveAs() != null && guides.contains(page);
        if (block.language().equals("java")
            && !isRun
            && !compiled.contains(withoutBlanks(block.code()))) {
          examples.add(new Example(page, block));
        }
      }
    }

    assertThat(examples).isNotEmpty();
    assertThat(errorsIn(examples))
        .as("Declare in Given what an example takes for granted, or quote a compiled source")
        .isEmpty();
  }

  @Test
  void aFaultIsReportedAtItsLineOfThePage() {
    String text = "# Title\n\n```java\norders.read();\norders.reed();\n```\n";
    ManualPage page = new ManualPage(ManualPage.ROOT.resolve("sample.md"), text);

    assertThat(errorsIn(List.of(new Example(page, page.blocks().get(0)))))
        .singleElement()
        .asString()
        .startsWith("sample.md:5: cannot find symbol");
  }

  private List<String> errorsIn(List<Example> examples) {
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    String classPath = System.getProperty("java.class.path");
    List<String> options = List.of("-proc:none", "-cp", classPath, "-d", classes.toString());
    ToolProvider.getSystemJavaCompiler()
        .getTask(null, null, diagnostics, options, null, examples)
        .call();
    return diagnostics.getDiagnostics().stream()
        .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
        .map(
            error ->
                "%s:%d: %s"
                    .formatted(
                        error.getSource(), error.getLineNumber(), error.getMessage(Locale.ROOT)))
        .toList();
  }

  private static String withoutBlanks(String code) {
    return code.replaceAll("\\s+", "");
  }

  /** A block as a class of its own, whose lines have the numbers that they have on the page. */
  private static final class Example extends SimpleJavaFileObject {
    private final ManualPage page;
    private final Block block;

    Example(ManualPage page, Block block) {
      super(URI.create("example:/" + className(page, block) + ".java"), Kind.SOURCE);
      this.page = page;
      this.block = block;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      String code = "\n".repeat(block.line() - 1) + block.code();
      code =
          code.replaceAll("(?m)^static final (?=\\S+ \\w+ =)", ""); // a constant among statements
      String body =
          MEMBER.matcher(code).find() ? code : "void run() throws Exception {" + code + "}";
      return "%s abstract class %s extends Given {%s%s}"
          .formatted(IMPORTS, className(page, block), body, classesDeclaredAbove());
    }

    private String classesDeclaredAbove() {
      return page.blocks().stream()
          .filter(other -> other.line() < block.line() && other.code().startsWith("final class"))
          .map(Block::code)
          .collect(Collectors.joining());
    }

    @Override
    public String toString() {
      return page.toString();
    }

    private static String className(ManualPage page, Block block) {
      return page.toString().replaceAll("\\W", "_") + block.line();
    }
  }
}
