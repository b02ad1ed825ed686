package dev.rlajdbc.manual;

import dev.rlajdbc.tools.Rla;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder that stands for a built clone of this project, in which the manual's commands can run.
 * Its {@code rla.jar} points to the classes under test.
 *
 * <p>Maven is not started inside Maven. {@code mvn compile} does with {@code javac} what the
 * tutorial's pom asks for, and other goals, which build this project, are passed over.
 */
final class Checkout {
  private static final String MAVEN =
      """
      [ "$*" = '-q compile' ] || exit 0
      mkdir -p target/classes target/dependency
      cp "$RLA_JAR" target/dependency
      find src/main/java -name '*.java' -exec javac -cp "$RLA_JAR" -d target/classes {} +
      """;

  private final Path root;
  private final Path jar;

  Checkout(Path parent) throws IOException {
    root = Files.createDirectory(parent.resolve("rla-jdbc"));
    jar = Files.createDirectories(root.resolve("tools/target")).resolve("rla.jar");
    writeJar();
    writeScript("rla", "exec java -jar \"$RLA_JAR\" \"$@\"");
    writeScript("mvnw", MAVEN);
    writeScript("bin/mvn", MAVEN);
    try (Stream<Path> samples = Files.walk(ManualPage.ROOT.resolve("docs/migration"))) {
      for (Path sample : samples.filter(Files::isRegularFile).toList()) {
        Path copy = root.resolve(ManualPage.ROOT.relativize(sample));
        Files.createDirectories(copy.getParent());
        Files.copy(sample, copy);
      }
    }
  }

  /** A shell in the root, which stops at the first command that fails. */
  ProcessBuilder shell(String script) {
    ProcessBuilder shell = new ProcessBuilder("sh", "-euc", script).directory(root.toFile());
    Path jdk = Path.of(System.getProperty("java.home"), "bin");
    shell.environment().put("PATH", root.resolve("bin") + ":" + jdk + ":" + System.getenv("PATH"));
    shell.environment().put("RLA_JAR", jar.toString());
    shell.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    shell.environment().remove("URL"); // the examples must not reach a database of the developer's
    return shell;
  }

  private void writeJar() throws IOException {
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, Rla.class.getName());
    main.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  private void writeScript(String name, String commands) throws IOException {
    Path script = root.resolve(name);
    Files.createDirectories(script.getParent());
    Files.writeString(script, "#!/bin/sh -e\n" + commands);
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
  }
}
