package dev.rlajdbc.dds;

import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.tools.Rla;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** What came of running {@code rla}. */
record Dds(int status, String out, String err) {
  static final Path SOURCES = Path.of("scenarios", "dds", "src");

  static Dds run(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Rla.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Dds(status, out.toString(), err.toString());
  }

  static Dds create(TestDatabase database, Path folder) {
    return run("dds", "--url", database.url(), folder.toString());
  }

  /** Copies these of the scenarios' sources to the folder, and returns it. */
  static Path copy(Path folder, String... names) throws IOException {
    for (String name : names) {
      Files.copy(SOURCES.resolve(name), folder.resolve(name));
    }
    return folder;
  }

  static void edit(Path source, String old, String replacement) throws IOException {
    Files.writeString(source, Files.readString(source).replace(old, replacement));
  }

  /**
   * Writes a source. A line is {@code kind|name|columns 29-38|keywords}; the end may be left out.
   */
  static Path write(Path folder, String name, String... lines) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(
          "     A          %1s %-10s%-10s      %s%n"
              .formatted((Object[]) (line + "|||").split("\\|", -1)));
    }
    Files.writeString(folder.resolve(name), text);
    return folder;
  }
}
