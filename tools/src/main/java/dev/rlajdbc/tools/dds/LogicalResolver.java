package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Criterion;
import dev.rlajdbc.internal.ddl.Duplicates;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.tools.dds.Keyword.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Resolves the source of a logical file. */
final class LogicalResolver {
  static final int MOST_FILES = 32;

  private static final Set<String> FILE_KEYWORDS =
      Set.of("DYNSLT", "FCFO", "FIFO", "JDFTVAL", "LIFO", "REFACCPTH", "UNIQUE");

  private final Member member;
  private final References references;

  LogicalResolver(Member member, References references) {
    this.member = member;
    this.references = references;
  }

  DdsFile resolve() {
    member.header().allowOnly(FILE_KEYWORDS, "a logical file");
    List<DdsFile.Format> formats = new ArrayList<>();
    for (Member.Format source : member.formats()) {
      Entry record = source.record();
      record.allowOnly(
          Set.of("FORMAT", "JFILE", "PFILE", "TEXT"), "a logical file's record format");
      if (formats.stream().anyMatch(format -> format.name().equals(record.name()))) {
        throw record.place().fault("record format %s is defined twice", record.name());
      }
      Keyword base =
          record
              .keyword("PFILE", "JFILE")
              .orElseThrow(
                  () -> record.place().fault("record format %s needs PFILE", record.name()));
      boolean join = base.name().equals("JFILE");
      if (join && member.formats().size() > 1) {
        throw base.place().fault("a join logical file has only one record format");
      }
      List<DdsFile> files =
          base.parameters(join ? 2 : 1, MOST_FILES).stream().map(this::physical).toList();
      for (List<DdsFile> over : join ? List.of(files) : files.stream().map(List::of).toList()) {
        formats.add(format(source, over, files.get(0)));
        checkMerge(source, formats);
      }
    }
    Duplicates duplicates =
        borrowed()
            .map(DdsFile::duplicates)
            .orElseGet(() -> AccessPath.duplicates(member.header(), formats));
    SourcePosition place = member.formats().get(0).record().place();
    DdsFile.Format first = formats.get(0);
    if (duplicates.unique() && !first.joins().isEmpty() && !first.selection().isAlways()) {
      throw place.fault("UNIQUE is not supported on a join with select/omit");
    }
    return new DdsFile(place, member.name(), true, duplicates, formats);
  }

  private DdsFile physical(Parameter name) {
    DdsFile file = references.file(name);
    if (file.logical()) {
      throw name.place().fault("%s is a logical file, and a physical one is needed", file.name());
    }
    return file;
  }

  private DdsFile.Format format(Member.Format source, List<DdsFile> over, DdsFile first) {
    Entry record = source.record();
    LogicalFields fields = new LogicalFields(over, member.header());
    source.fields().forEach(fields::add);
    DdsFile.Format shared = references.sharedFormat(source).orElse(first.format());
    if (source.fields().isEmpty()) {
      if (over.size() > 1 || !shared.joins().isEmpty()) {
        throw record.place().fault("a join's record format lists its fields, and cannot be shared");
      }
      shared.fields().forEach(field -> fields.share(field, record.place()));
    }
    if (fields.all().stream().allMatch(field -> field.use() == DdsField.Use.NEITHER)) {
      throw record.place().fault("record format %s shows no field", record.name());
    }
    if (over.size() == 1 && !source.joins().isEmpty()) {
      throw source.joins().get(0).place().fault("a J line needs JFILE");
    }
    AccessPath path = AccessPath.of(source, fields::named);
    Criterion selection = new SelectOmit(fields::named).selection(source.rules());
    DdsFile lender = borrowed().orElse(null);
    if (lender != null) {
      checkLender(source, lender, over);
      path = new AccessPath(lender.format().key(), lender.format().merged());
      selection = lender.format().selection();
    }
    for (DdsFile.Key key : path.key()) {
      if (!Joins.comesFrom(key.field(), 0)) {
        Entry entry =
            source.keys().stream()
                .filter(k -> k.name().equals(key.field().name()))
                .findFirst()
                .orElse(record);
        throw entry.place().fault("a join's key must come from its primary file %s", first.name());
      }
    }
    return new DdsFile.Format(
        record.name(),
        record.text().isEmpty() && source.fields().isEmpty() ? shared.text() : record.text(),
        over,
        fields.all(),
        path.key(),
        path.merged(),
        selection,
        Joins.of(source, over.size(), fields),
        member.header().has("JDFTVAL"));
  }

  /** The file whose key and selection REFACCPTH borrows. */
  private Optional<DdsFile> borrowed() {
    return member.header().keyword("REFACCPTH").map(keyword -> references.file(keyword.only()));
  }

  private static void checkLender(Member.Format source, DdsFile lender, List<DdsFile> over) {
    SourcePosition place = source.record().place();
    if (!source.keys().isEmpty() || !source.rules().isEmpty()) {
      throw place.fault("REFACCPTH leaves no room for keys or select/omit");
    }
    List<DdsFile> lenderOver = lender.logical() ? lender.format().over() : List.of(lender);
    boolean same =
        lender.formats().size() == 1
            && over.size() == 1
            && lenderOver.size() == 1
            && lenderOver.get(0).name().equals(over.get(0).name());
    if (!same) {
      throw place.fault(
          "REFACCPTH is supported only for a file of one format over %s", over.get(0).name());
    }
  }

  /** The newest format's key must agree with its neighbour's, as far as the two are merged. */
  private static void checkMerge(Member.Format source, List<DdsFile.Format> formats) {
    if (formats.size() < 2) {
      return;
    }
    SourcePosition place = source.record().place();
    if (formats.size() > MOST_FILES) {
      throw place.fault("a logical file may be based on at most %d files", MOST_FILES);
    }
    DdsFile.Format before = formats.get(formats.size() - 2);
    DdsFile.Format format = formats.get(formats.size() - 1);
    for (int i = 0; i < Math.min(before.merged(), format.merged()); i++) {
      DdsFile.Key one = before.key().get(i);
      DdsFile.Key other = format.key().get(i);
      SourcePosition at = i < source.keys().size() ? source.keys().get(i).place() : place;
      if (!one.field().source().type().sameShapeAs(other.field().source().type())
          || one.field().type().unicode() != other.field().type().unicode()
          || one.descending() != other.descending()
          || !Objects.equals(one.rule(), other.rule())) {
        throw at.fault(
            "key %s must have the type, length and order of %s in format %s",
            other.field().name(), one.field().name(), before.name());
      }
      // Even a page and its twin differ: on H2 only the twin has a place for the euro sign.
      CodePage order = one.field().type().order();
      CodePage otherOrder = other.field().type().order();
      if (!order.equals(otherOrder) && !one.field().type().unicode()) {
        throw at.fault(
            "key %s sorts as %s, but %s in format %s as %s. Give both fields the same CCSID",
            other.field().name(), otherOrder, one.field().name(), before.name(), order);
      }
    }
  }
}
