package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Criterion;
import dev.rlajdbc.internal.ddl.Expression;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.tools.dds.Keyword.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the source of a physical file. */
final class PhysicalResolver {
  /** Far more than IBM i allows, which a source written for this driver may use. */
  private static final int MOST_BYTES = 1 << 20;

  private static final Set<String> FILE_KEYWORDS =
      Set.of("CCSID", "FCFO", "FIFO", "LIFO", "REF", "UNIQUE");
  private static final Set<String> FIELD_KEYWORDS = DdsField.keywordsWith("ALWNULL DFT REFFLD");

  private final Member member;
  private final References references;
  private final CodePages pages;
  private final Map<String, DdsField> fields = new LinkedHashMap<>();
  private int bytes;

  PhysicalResolver(Member member, References references, CodePages pages) {
    this.pages = pages;
    this.member = member;
    this.references = references;
  }

  DdsFile resolve() {
    member.header().allowOnly(FILE_KEYWORDS, "a physical file");
    if (member.formats().size() > 1) {
      throw member
          .formats()
          .get(1)
          .record()
          .place()
          .fault("a physical file has only one record format");
    }
    Member.Format source = member.formats().get(0);
    Entry record = source.record();
    record.allowOnly(Set.of("FORMAT", "TEXT"), "a physical file's record format");
    for (List<Entry> misplaced : List.of(source.joins(), source.rules())) {
      if (!misplaced.isEmpty()) {
        throw misplaced
            .get(0)
            .place()
            .fault("joins and select/omit need a logical file, with PFILE or JFILE");
      }
    }
    references.sharedFormat(source).ifPresent(shared -> shared.fields().forEach(this::share));
    source.fields().forEach(entry -> add(field(entry)));
    if (fields.isEmpty()) {
      throw record
          .place()
          .fault("record format %s has no fields, and no PFILE or JFILE", record.name());
    }
    AccessPath path = AccessPath.of(source, name -> Optional.ofNullable(fields.get(name)));
    DdsFile.Format format =
        new DdsFile.Format(
            record.name(),
            record.text(),
            List.of(),
            List.copyOf(fields.values()),
            path.key(),
            path.merged(),
            Criterion.always(),
            List.of(),
            false);
    List<DdsFile.Format> formats = List.of(format);
    return new DdsFile(
        record.place(),
        member.name(),
        false,
        AccessPath.duplicates(member.header(), formats),
        formats);
  }

  private void share(DdsField field) {
    DataType type = pages.applyTo(field.name(), field.type());
    add(field.from(type, column(field.name(), type, field.source().nullable())));
  }

  private void add(DdsField field) {
    if (Field.isOwn(field.name())) {
      throw field.place().fault("names that start with %s are the driver's own", Field.OWN_PREFIX);
    }
    if (fields.putIfAbsent(field.name(), field) != null) {
      throw field.place().fault("field %s is defined twice", field.name());
    }
    bytes += field.type().dds().bytes();
    if (bytes > MOST_BYTES) {
      throw field.place().fault("the record passes %d bytes here. IBM i allows 32766", MOST_BYTES);
    }
  }

  private DdsField field(Entry entry) {
    entry.allowOnly(FIELD_KEYWORDS, "a physical file's field");
    if (" B".indexOf(entry.line().at(38)) < 0) {
      throw entry.line().column(38).fault("a physical file's field has the use B or none");
    }
    DdsField referenced = referenced(entry);
    DataType type =
        pages.applyTo(
            entry.name(),
            TypeColumns.physical(
                entry, referenced == null ? null : referenced.type(), member.header()));
    boolean nullable = entry.has("ALWNULL");
    Parameter given = entry.keyword("DFT").map(Keyword::only).orElse(null);
    if (given != null && given.is("*NULL") && !nullable) {
      throw given.place().fault("DFT(*NULL) needs ALWNULL");
    }
    DdsField.Default initial =
        given == null || given.is("*NULL")
            ? null
            : Constants.readDefault(given, entry.name(), type);
    return DdsField.of(
        entry, type, column(entry.name(), type, nullable), DdsField.Use.BOTH, initial, referenced);
  }

  private static Expression column(String name, DataType type, boolean nullable) {
    return new Expression.Column(0, Field.of(name, type.stored(), nullable));
  }

  private @Nullable DdsField referenced(Entry entry) {
    Keyword reffld = entry.keyword("REFFLD").orElse(null);
    if (entry.line().at(29) != 'R') {
      if (entry.line().at(29) != ' ' || reffld != null) {
        throw entry
            .line()
            .column(29)
            .fault("column 29 takes R for a referenced field, or else a blank");
      }
      return null;
    }
    List<Parameter> target = reffld == null ? List.of() : reffld.parameters(1, 2);
    String name = target.isEmpty() ? entry.name() : target.get(0).name();
    SourcePosition place = target.isEmpty() ? entry.place() : target.get(0).place();
    List<Parameter> where =
        target.size() == 2
            ? target.subList(1, 2)
            : member.header().keyword("REF").map(ref -> ref.parameters(1, 2)).orElse(List.of());
    if (where.isEmpty() || where.get(0).is("*SRC") || where.get(0).name().equals(member.name())) {
      return Optional.ofNullable(fields.get(name))
          .orElseThrow(() -> place.fault("no field %s comes earlier in this source", name));
    }
    int slash = target.isEmpty() ? -1 : target.get(0).text().indexOf('/');
    String formatName =
        slash >= 0
            ? target.get(0).text().substring(0, slash)
            : where.size() == 2 ? where.get(1).name() : "";
    DdsFile file = references.file(where.get(0));
    return file.formats().stream()
        .filter(format -> formatName.isEmpty() || format.name().equals(formatName))
        .flatMap(format -> format.field(name).stream())
        .findFirst()
        .orElseThrow(
            () ->
                place.fault(
                    "%s has no field %s%s",
                    file.name(), name, formatName.isEmpty() ? "" : " in a format " + formatName));
  }
}
