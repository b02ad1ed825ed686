package dev.rlajdbc.data;

import dev.rlajdbc.testing.TestDatabase;
import dev.rlajdbc.tools.Rla;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What came of running load or unload. */
record Command(int status, String out, String err) {
  static Command load(TestDatabase database, String file, String data, String... options)
      throws IOException {
    return load(database, file, data.getBytes(StandardCharsets.UTF_8), options);
  }

  static Command load(TestDatabase database, String file, byte[] data, String... options)
      throws IOException {
    Path path = Files.write(Files.createTempFile("export", ".csv"), data);
    try {
      return run(List.of("load", "--url", database.url(), file, path.toString()), options);
    } finally {
      Files.delete(path);
    }
  }

  static Command unload(TestDatabase database, String file, String... options) {
    return run(List.of("unload", "--url", database.url(), file), options);
  }

  static Command dds(TestDatabase database, Path sources) {
    return run(List.of("dds", "--url", database.url(), sources.toString()));
  }

  private static Command run(List<String> command, String... options) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args = Stream.concat(command.stream(), Stream.of(options)).toArray(String[]::new);
    int status = Rla.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Command(status, out.toString(), err.toString());
  }
}
