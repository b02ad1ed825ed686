package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.link.EngineLink;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The order in which the records of several formats follow each other (LF-4). The database makes
 * every comparison, so the order agrees with each index under any collation.
 */
final class Merge {
  private final EngineLink link;
  private final List<OpenPart> parts;

  /** A record of a part. */
  record Candidate(OpenPart part, Row row) {
    List<@Nullable Object> values() {
      return row.valuesOf(part.file().order());
    }

    /** The search that finds this record, for as long as it keeps its place. */
    Search again(List<Bound> tests) {
      return new Search(part.file(), Bound.at(values(), true), tests);
    }
  }

  Merge(EngineLink link, List<OpenPart> parts) {
    this.link = link;
    this.parts = parts;
  }

  /** How many leading key fields two parts share. A part between them with fewer cuts them off. */
  int depth(OpenPart one, OpenPart other) {
    if (one.index == other.index) {
      return one.file().key().size();
    }
    return parts
        .subList(Math.min(one.index, other.index), Math.max(one.index, other.index) + 1)
        .stream()
        .mapToInt(part -> part.member.merged())
        .min()
        .orElseThrow();
  }

  /** The records of {@code part} that lie beyond a place in {@code lead}, or at it. */
  Bound beyond(
      OpenPart lead,
      List<@Nullable Object> values,
      boolean inclusive,
      OpenPart part,
      boolean forward) {
    return part.index == lead.index
        ? Bound.from(values, forward, inclusive)
        : Bound.from(
            values.subList(0, depth(lead, part)), forward, part.index > lead.index == forward);
  }

  /** The nearest record of these parts, each searched from its own bound; null if there is none. */
  @Nullable Candidate nearest(List<OpenPart> among, Function<OpenPart, Bound> start) {
    Candidate best = null;
    for (OpenPart part : among) {
      Bound from = start.apply(part);
      List<Bound> nearer =
          best == null
              ? List.of()
              : List.of(beyond(best.part(), best.values(), false, part, !from.forward()));
      if (!isEmpty(from) && nearer.stream().noneMatch(Merge::isEmpty)) {
        Found found = link.find(new Search(part.file(), from, nearer));
        best = found != null && found.passed() ? new Candidate(part, found.row()) : best;
      }
    }
    return best;
  }

  /** Whether the record is within the bounds; null if it is no longer in its place. */
  @Nullable Boolean passes(Candidate candidate, List<Bound> tests) {
    Found found = link.find(candidate.again(tests));
    return found == null ? null : found.passed();
  }

  private static boolean isEmpty(Bound bound) {
    return bound.values().isEmpty() && !bound.inclusive();
  }
}
