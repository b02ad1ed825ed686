package dev.rlajdbc.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The DDS of {@link Layout#SEVERAL_FORMATS}. */
final class DdsSources {
  private static final String PHYSICAL =
      """
           A                                      UNIQUE
           A          R R%s
           A            ID             9B 0
           A            GRP            3P 0
           A            NAME           2A
           A            OPT            9B 0       ALWNULL
           A            QTY            9B 0
           A          K ID
      """;
  private static final String MIXED =
      """
           A          R HEAD                      PFILE(G)
           A          K GRP
           A          R LINE                      PFILE(F)
           A          K GRP
           A          K NAME                      DESCEND
           A          R NOTE                      PFILE(G)
           A          K GRP
           A          K *NONE
           A          K OPT
           A          S QTY                       COMP(GT 5)
      """;
  private static final String PAIRS =
      """
           A          R BOTH                      PFILE(F G)
           A          K GRP                       DESCEND
           A          K OPT
           A          R MORE                      PFILE(F)
           A          K GRP                       DESCEND
           A          K OPT
           A          K NAME
           A          S QTY                       COMP(GT 6)
      """;
  private static final List<Map.Entry<String, String>> SOURCES =
      List.of(
          Map.entry("F.pf", PHYSICAL.formatted("F")),
          Map.entry("G.pf", PHYSICAL.formatted("G")),
          Map.entry("MIXED.lf", MIXED),
          Map.entry("PAIRS.lf", PAIRS));

  private DdsSources() {}

  /** Writes the sources into the folder, and returns the set-up lines that create their files. */
  static List<String> writeTo(Path folder) throws IOException {
    for (Map.Entry<String, String> source : SOURCES) {
      Files.writeString(folder.resolve(source.getKey()), source.getValue());
    }
    return SOURCES.stream().map(source -> "dds " + source.getKey()).toList();
  }
}
