package dev.rlajdbc.tools.doctor;

import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Works out whether an index lets each read of a file be a seek. */
final class Indexes {
  private final FileDefinition file;
  private final TableFacts table;
  private final Dialect dialect;
  private final List<KeyPart> clusteringKey;

  Indexes(FileDefinition file, TableFacts table, Dialect dialect) throws SQLException {
    this.file = file;
    this.table = table;
    this.dialect = dialect;
    this.clusteringKey = table.clusteringKey();
  }

  /** The index that follows the file's order furthest; of equals, the file's own. */
  Optional<Table.Index> best() {
    return file.table().indexes().stream()
        .filter(
            index ->
                index.filter() == null || index.filter().equals(file.selection()) || isOwn(index))
        .filter(index -> reach(index) > 0)
        .max(Comparator.comparingInt(this::reach).thenComparing(this::isOwn));
  }

  Optional<Finding> warning() {
    List<Table.Index> all = file.table().indexes();
    boolean isView = !file.name().equals(file.table().name());
    if (all.stream().noneMatch(index -> isOwn(index) || (index.primary() && !isView))) {
      String result = file.key().isEmpty() ? "it has no key" : "it takes its table's primary key";
      return Optional.of(
          Finding.warn(
              "There is no index named " + file.name() + ", so " + result,
              "If programs read it by a key: " + create(file.name(), "<key fields>")));
    }
    if (best().map(this::reach).orElse(0) >= file.order().size()) {
      return Optional.empty();
    }
    // A new index, since more columns in the file's own would become part of its key.
    String columns =
        file.order().stream()
            .map(
                part ->
                    dialect.quote(file.column(part.column()).column())
                        + (part.descending() ? " DESC" : ""))
            .collect(Collectors.joining(", "));
    return Optional.of(
        Finding.warn(
            "No index has the key and then the identity, so a read sorts the records of equal key",
            create(file.name() + "_ORDER", columns)));
  }

  /** How many parts of the file's order the index gives, read forward or backward. */
  private int reach(Table.Index index) {
    List<KeyPart> stored = new ArrayList<>(index.key());
    if (!index.unique()) {
      clusteringKey.stream()
          .filter(part -> index.key().stream().noneMatch(own -> own.column() == part.column()))
          .forEach(stored::add);
    }
    List<KeyPart> order = file.order();
    int parts = 0;
    while (parts < Math.min(order.size(), stored.size())
        && stored.get(parts).column() == order.get(parts).column()
        && isReversed(stored, parts) == isReversed(stored, 0)) {
      parts++;
    }
    return index.unique() && parts == stored.size() ? order.size() : parts;
  }

  private boolean isReversed(List<KeyPart> stored, int part) {
    return stored.get(part).descending() != file.order().get(part).descending();
  }

  private boolean isOwn(Table.Index index) {
    return index.name().equalsIgnoreCase(file.name());
  }

  private String create(String name, String columns) {
    return "CREATE INDEX %s ON %s (%s)".formatted(dialect.quote(name), table.name(), columns);
  }
}
