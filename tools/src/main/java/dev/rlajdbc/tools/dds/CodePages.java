package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.CatalogRow.Clause;
import dev.rlajdbc.internal.file.CatalogRow.Word;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.DdsType.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles the code page and the order of each field of one physical file. */
final class CodePages {
  /** Other pages whose characters SQL Server's EBCDIC collations can store: Latin-1, and none. */
  private static final Set<Integer> ALSO_WESTERN = Set.of(819, 1047, 1252, DdsType.UNCONVERTED);

  private static final Set<Integer> UNICODE = Set.of(1200, 1208, 13_488);

  private final int library;
  private final boolean exists;
  private final Map<String, Integer> storedCcsids = new HashMap<>();
  private final Map<String, Integer> storedOrders = new HashMap<>();

  /**
   * Takes what is known beside the source.
   *
   * @param library the CCSID of text that names none, or {@link DdsType#NO_CCSID}
   * @param stored the catalog's row if the table exists, and so has its order already
   */
  CodePages(int library, @Nullable CatalogRow stored) {
    this.library = library;
    this.exists = stored != null;
    if (stored != null) {
      for (Clause type : stored.all(Word.TYPE)) {
        storedCcsids.put(type.name(), CatalogRow.typeIn(type, type.name()).ccsid());
      }
      for (Clause order : stored.all(Word.ORDER)) {
        storedOrders.put(order.name(), Integer.valueOf(order.operands().get(1)));
      }
    }
  }

  static boolean needsUnicode(int ccsid) {
    return ccsid != DdsType.NO_CCSID && CodePage.of(ccsid) == null && !ALSO_WESTERN.contains(ccsid);
  }

  DataType applyTo(String field, DataType type) {
    DdsType dds = type.dds();
    if (dds.kind() != Kind.CHARACTER) {
      return new DataType(dds, type.unicode(), CodePage.US, pageOf(library));
    }
    int unnamed = library == DdsType.NO_CCSID ? storedCcsids.getOrDefault(field, library) : library;
    int ccsid = dds.ccsid() == DdsType.NO_CCSID ? unnamed : dds.ccsid();
    CodePage order =
        exists ? pageOf(storedOrders.getOrDefault(field, DdsType.NO_CCSID)) : pageOf(ccsid).order();
    return new DataType(
        dds.inCcsid(ccsid), type.unicode() || needsUnicode(ccsid), order, pageOf(ccsid));
  }

  /** What to tell the user if a key of this field will not sort as on IBM i. */
  static Optional<String> noteOn(DdsField key) {
    DataType type = key.type();
    int ccsid = type.dds().ccsid();
    CodePage page = CodePage.of(ccsid);
    CodePage order = type.order().base();
    boolean right =
        type.unicode()
            ? UNICODE.contains(ccsid) || type.kind() != Kind.CHARACTER
            : page != null && page.base().equals(order);
    if (right || ccsid == DdsType.NO_CCSID || ccsid == DdsType.UNCONVERTED) {
      return Optional.empty();
    }
    String cause =
        page != null && page.order().equals(page)
            ? "its table was created so"
            : "SQL Server has no collation for it";
    return Optional.of(
        "key %s has CCSID %s, but sorts %s, because %s"
            .formatted(key.name(), ccsid, type.unicode() ? "by code point" : "as " + order, cause));
  }

  private static CodePage pageOf(int ccsid) {
    return Objects.requireNonNullElse(CodePage.of(ccsid), CodePage.US);
  }
}
