package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Expression;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.DdsType.Kind;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.tools.dds.DdsField.Use;
import dev.rlajdbc.tools.dds.Keyword.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fields of one logical record format, made from those of the files it is based on. */
final class LogicalFields {
  private static final int MOST_PARTS = 100;
  private static final Set<String> KEYWORDS = DdsField.keywordsWith("CONCAT JREF RENAME SST");

  private final List<DdsFile> over;
  private final Entry header;
  private final Map<String, DdsField> fields = new LinkedHashMap<>();

  /** The physical fields that RENAME and CONCAT name, which may be keys too. */
  private final Map<String, DdsField> mentioned = new HashMap<>();

  LogicalFields(List<DdsFile> over, Entry header) {
    this.over = over;
    this.header = header;
  }

  List<DdsField> all() {
    return List.copyOf(fields.values());
  }

  Optional<DdsField> named(String name) {
    return Optional.ofNullable(fields.getOrDefault(name, mentioned.get(name)));
  }

  /** Takes over another format's field, which the based-on file must be able to fill. */
  void share(DdsField field, SourcePosition place) {
    if (field.source() instanceof Expression.Column column) {
      DdsField stored = physical(column.field().name(), 0, place);
      DataType type = stored.type().derived(field.type());
      fields.put(field.name(), field.from(type, retyped(stored, type, place)));
      return;
    }
    for (Expression.Column column : field.source().columns()) {
      if (!physical(column.field().name(), 0, place).source().type().sameShapeAs(column.type())) {
        throw place.fault(
            "%s differs in %s from the shared format's", column.field().name(), over.get(0).name());
      }
    }
    fields.put(field.name(), field);
  }

  void add(Entry entry) {
    entry.refuse("the translation table is a separate object", "TRNTBL");
    entry.allowOnly(KEYWORDS, "a logical file's field");
    // An R says only what holds anyway: the field is like the physical one.
    if (" R".indexOf(entry.line().at(29)) < 0) {
      throw entry.line().column(29).fault("column 29 takes R or a blank");
    }
    int file = entry.keyword("JREF").map(jref -> fileNumber(jref.only())).orElse(-1);
    Keyword mapping = entry.keyword("CONCAT", "RENAME", "SST").orElse(null);
    DdsField base =
        mapping == null
            ? physical(entry.name(), file, entry.place())
            : switch (mapping.name()) {
              case "CONCAT" -> concat(entry, mapping, file);
              case "SST" -> substring(entry, mapping, file);
              default -> mention(mapping.only(), file);
            };
    DataType type = TypeColumns.logical(entry, base.type(), header);
    Use use = use(entry, base);
    DdsField field =
        DdsField.of(entry, type, retyped(base, type, entry.line().column(30)), use, null, base);
    if (Field.isOwn(field.name()) || fields.putIfAbsent(field.name(), field) != null) {
      throw entry.place().fault("the name %s is taken", field.name());
    }
  }

  /** The place among the joined files of one that is given by name or by number. */
  int fileNumber(Parameter file) {
    List<String> names = over.stream().map(DdsFile::name).toList();
    int index = Constants.isNumber(file) ? file.number() - 1 : names.indexOf(file.name());
    if (index < 0 || index >= names.size()) {
      throw file.place()
          .fault("%s is not among the files %s", file.text(), String.join(" ", names));
    }
    if (!Constants.isNumber(file) && names.lastIndexOf(file.name()) != index) {
      throw file.place().fault("JFILE names %s twice, so give its number", file.text());
    }
    return index;
  }

  /** A field of the based-on file with this number, or with -1 of the only one that has it. */
  DdsField physical(String name, int file, SourcePosition place) {
    List<DdsField> found = new ArrayList<>();
    List<String> searched = new ArrayList<>();
    for (int i = 0; i < over.size(); i++) {
      if (file < 0 || file == i) {
        searched.add(over.get(i).name());
        DdsField field = over.get(i).format().field(name).orElse(null);
        if (field != null) {
          found.add(field.from(new Expression.Column(i, field.source().columns().get(0).field())));
        }
      }
    }
    if (found.isEmpty()) {
      throw place.fault("there is no field %s in %s", name, String.join(" or ", searched));
    }
    if (found.size() > 1) {
      throw place.fault("%s is in more than one joined file: say which with JREF", name);
    }
    return found.get(0);
  }

  private DdsField mention(Parameter name, int file) {
    DdsField field = physical(name.name(), file, name.place());
    mentioned.putIfAbsent(field.name(), field);
    return field;
  }

  private Use use(Entry entry, DdsField base) {
    boolean join = over.size() > 1;
    char letter = entry.line().at(38);
    if ((join ? " IN" : " BI").indexOf(letter) < 0) {
      throw entry
          .line()
          .column(38)
          .fault(join ? "a join's field has the use I or N" : "the use is B or I; N is for joins");
    }
    if (entry.has("SST") && !join && letter != 'I') {
      throw entry.line().column(38).fault("an SST field needs the use I");
    }
    return letter == 'N' ? Use.NEITHER : join || letter == 'I' ? Use.INPUT : base.use();
  }

  private DdsField concat(Entry entry, Keyword keyword, int file) {
    List<DdsField> parts = new ArrayList<>();
    for (Parameter name : keyword.parameters(2, MOST_PARTS)) {
      DdsField part = mention(name, file);
      Kind kind = part.type().kind();
      if (part.type().decimals() > 0 || kind.isFloat() || kind.isMoment()) {
        throw name.place()
            .fault("CONCAT takes no decimals, floats, dates or times, as %s has", part.name());
      }
      parts.add(part);
    }
    Set<Kind> kinds = parts.stream().map(part -> part.type().kind()).collect(Collectors.toSet());
    if (kinds.contains(Kind.BYTES) && kinds.size() > 1) {
      throw keyword.place().fault("CONCAT of hexadecimal fields with others is not supported");
    }
    Kind kind =
        Stream.of(Kind.BYTES, Kind.DOUBLE_BYTE, Kind.GRAPHIC, Kind.CHARACTER)
            .filter(kinds::contains)
            .findFirst()
            .orElse(Kind.ZONED);
    int length = parts.stream().mapToInt(part -> part.type().length()).sum();
    if (length > kind.longest()) {
      throw keyword
          .place()
          .fault("a %s field's length is at most %d, not %d", kind, kind.longest(), length);
    }
    boolean varying = parts.stream().anyMatch(part -> part.type().varying());
    DataType widest =
        parts.stream()
            .map(DdsField::type)
            .filter(part -> part.kind() == kind)
            .max(Comparator.comparing(DataType::unicode))
            .orElse(parts.get(0).type());
    DataType type =
        widest.derived(
            new DataType(
                resized(widest.dds(), kind, length).varying(varying),
                parts.stream().anyMatch(part -> part.type().unicode())));
    Expression source =
        new Expression.Concat(parts.stream().map(LogicalFields::digits).toList(), type.stored());
    return derived(entry, type, source, varying || source.nullable() ? Use.INPUT : Use.BOTH);
  }

  private DdsField substring(Entry entry, Keyword keyword, int file) {
    List<Parameter> parameters = keyword.parameters(2, 3);
    Parameter name = parameters.get(0);
    DdsField whole =
        fields.containsKey(name.name())
            ? fields.get(name.name())
            : physical(name.name(), file, name.place());
    Kind kind = whole.type().kind() == Kind.ZONED ? Kind.CHARACTER : whole.type().kind();
    if (!kind.isText() && kind != Kind.BYTES) {
      throw name.place()
          .fault(
              "SST takes a character, hexadecimal or zoned field, and %s is %s",
              whole.name(), kind);
    }
    int start = parameters.get(1).number();
    String columns = entry.line().between(30, 34);
    int length = whole.type().length() - start + 1;
    if (parameters.size() == 3) {
      length = parameters.get(2).number();
    } else if (columns.matches("\\d+")) {
      length = Integer.parseInt(columns);
    }
    if (start < 1 || length < 1 || start + length - 1 > whole.type().length()) {
      throw parameters
          .get(1)
          .place()
          .fault(
              "the substring is outside the %d positions of %s",
              whole.type().length(), whole.name());
    }
    DataType type =
        whole
            .type()
            .derived(
                new DataType(resized(whole.type().dds(), kind, length), whole.type().unicode()));
    Expression source =
        whole.source() instanceof Expression.Substring outer
            ? new Expression.Substring(outer.of(), outer.start() + start - 1, type.stored())
            : new Expression.Substring(whole.source(), start, type.stored());
    return derived(entry, type, source, Use.INPUT);
  }

  /** A fixed field made of another, whose code page it keeps. */
  private static DdsType resized(DdsType from, Kind kind, int length) {
    DdsType type = DdsType.of(kind, length, 0);
    return from.kind() == kind ? type.lettered(from.letter()).inCcsid(from.ccsid()) : type;
  }

  private static DdsField derived(Entry entry, DataType type, Expression source, Use use) {
    return new DdsField(entry.place(), entry.name(), type, source, use, null, "", "");
  }

  /** A binary field has as many digits here as it declares. */
  private static Expression digits(DdsField part) {
    return part.type().kind() == Kind.BINARY
        ? new Expression.Retyped(part.source(), FieldType.decimal(part.type().length(), 0))
        : part.source();
  }

  private static Expression retyped(DdsField base, DataType type, SourcePosition place) {
    Kind from = base.type().kind();
    Kind to = type.kind();
    if (base.source().type().sameShapeAs(type.stored())) {
      return base.source();
    }
    if (from == Kind.ZONED
        && to.isText()
        && base.type().length() == type.length()
        && !type.varying()) {
      return new Expression.Concat(List.of(base.source()), type.stored());
    }
    if (from != to && !(from.isText() && to.isText()) && !(from.isNumber() && to.isNumber())) {
      throw place.fault(
          "showing %s field %s as %s%s is not supported",
          from, base.name(), to, to.isMoment() ? "" : " of length " + type.length());
    }
    return new Expression.Retyped(base.source(), type.stored());
  }
}
