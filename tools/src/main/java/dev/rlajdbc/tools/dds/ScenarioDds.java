package dev.rlajdbc.tools.dds;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.ddl.Criterion;
import dev.rlajdbc.internal.ddl.Expression;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.tooling.Tooling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The {@code dds} lines of one scenario. A source may refer to files that earlier lines made, and
 * else to the sources in its own folder.
 */
public final class ScenarioDds {
  private final Map<String, PhysicalFile> tables;
  private final Map<String, DdsFile> files = new HashMap<>();

  /** Makes the files of one line. */
  @FunctionalInterface
  public interface Creation {
    void apply(Connection connection, Tooling job) throws SQLException;
  }

  /**
   * {@code tables} has the scenario's physical files by name, and gets those that DDS describes.
   */
  public ScenarioDds(Map<String, PhysicalFile> tables) {
    this.tables = tables;
  }

  /**
   * Reads a source.
   *
   * @throws RecordException if it is refused
   */
  public Creation read(Path path) {
    if (!Files.isRegularFile(path)) {
      throw refused(path + ": there is no such file");
    }
    Source source = Source.read(path);
    if (source.isDevice()) {
      throw refused(path + ": this is a display or printer file");
    }
    List<Source> sources = new ArrayList<>(List.of(source));
    neighbours(path)
        .filter(other -> !other.name().equals(source.name()) && earlier(other.name()).isEmpty())
        .forEach(sources::add);
    Library.Outcome outcome = new Library(sources, this::earlier).resolve(source.name());
    if (outcome.fault() != null) {
      throw refused(String.valueOf(outcome.fault().getMessage()));
    }
    DdsFile file = outcome.get();
    List<DdsFile> needed = new ArrayList<>();
    for (DdsFile table :
        file.logical()
            ? file.formats().stream().flatMap(f -> f.over().stream()).toList()
            : List.of(file)) {
      if (!tables.containsKey(table.name()) || !file.logical()) {
        tables.put(table.name(), Blueprints.tableOf(table, true));
        files.put(table.name(), table);
        needed.add(table);
      }
    }
    if (file.logical()) {
      files.put(file.name(), file);
      needed.add(file);
    }
    Blueprints blueprints =
        new Blueprints(table -> Objects.requireNonNull(tables.get(table.name())));
    List<List<Blueprint>> plans = needed.stream().map(blueprints::of).toList();
    return (connection, job) -> {
      Installer installer = new Installer(connection, job, line -> {});
      for (int i = 0; i < needed.size(); i++) {
        try {
          installer.add(needed.get(i), plans.get(i));
        } catch (DdsFault fault) {
          throw new SQLException(fault.getMessage(), fault);
        }
      }
    };
  }

  private Optional<DdsFile> earlier(String name) {
    return Optional.ofNullable(files.get(name))
        .or(() -> Optional.ofNullable(tables.get(name)).map(ScenarioDds::described));
  }

  /** A {@code file} line's table, as DDS would have it. */
  private static DdsFile described(PhysicalFile table) {
    SourcePosition place = SourcePosition.startOf(Path.of(""));
    List<DdsField> fields = new ArrayList<>();
    for (Field field : table.fields()) {
      Expression column = new Expression.Column(0, field);
      fields.add(
          new DdsField(
              place,
              Line.fold(field.name()),
              DataType.of(field.type()),
              column,
              DdsField.Use.BOTH,
              null,
              "",
              ""));
    }
    DdsFile.Format format =
        new DdsFile.Format(
            "R" + table.name(),
            "",
            List.of(),
            fields,
            List.of(),
            0,
            Criterion.always(),
            List.of(),
            false);
    return new DdsFile(place, Line.fold(table.name()), false, table.duplicates(), List.of(format));
  }

  private static Stream<Source> neighbours(Path path) {
    try (Stream<Path> folder =
        Files.list(Objects.requireNonNullElse(path.getParent(), Path.of(".")))) {
      return folder
          .filter(other -> Source.mayBeDds(other) && Files.isRegularFile(other))
          .sorted()
          .toList()
          .stream()
          .map(Source::read)
          .filter(other -> other.isDds() && !other.isDevice());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static RecordException refused(String message) {
    return new RecordException(Condition.NO_SUCH_FILE, message);
  }
}
