package dev.rlajdbc.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A comparison on one layout, which JMH carries as one parameter, such as {@code CHAIN:FILE}. */
record Trial(String work, Layout layout) {
  static final String PARAMETER = "trial";

  /** Each work on each layout; one that has no layouts, once. */
  static List<Trial> all(Collection<String> works, List<Layout> layouts) {
    List<Trial> trials = new ArrayList<>();
    for (String work : works) {
      for (Layout layout : Comparisons.named(work).hasLayouts() ? layouts : List.of(Layout.FILE)) {
        trials.add(new Trial(work, layout));
      }
    }
    return trials;
  }

  static Trial parse(String text) {
    String[] parts = text.split(":");
    return new Trial(parts[0], Layout.valueOf(parts[1]));
  }

  Comparison comparison() {
    return Comparisons.named(work);
  }

  String text() {
    return work + ":" + layout;
  }
}
