package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.tools.dds.Keyword.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A set of members that may refer to each other, in any order. */
final class Library {
  static final int DEEPEST_REFERENCE = 32;

  private final Map<String, List<Source>> sources = new TreeMap<>();
  private final Function<String, Optional<DdsFile>> outside;
  private final Function<String, CodePages> pages;
  private final Map<String, Outcome> outcomes = new HashMap<>();
  private final Map<String, Integer> depths = new HashMap<>();
  private final List<String> resolving = new ArrayList<>();

  /** A member's file, or else why it is refused. */
  record Outcome(String name, @Nullable DdsFile file, @Nullable DdsFault fault) {
    /** The file; or else this throws the fault. */
    DdsFile get() {
      if (file == null) {
        throw Objects.requireNonNull(fault);
      }
      return file;
    }
  }

  /** Ends the resolution of the outermost member only, since the others may be less deep. */
  private static final class TooDeep extends RuntimeException {}

  /** Members of which nothing is known but their source. */
  Library(List<Source> members, Function<String, Optional<DdsFile>> outside) {
    this(members, outside, name -> new CodePages(DdsType.NO_CCSID, null));
  }

  /**
   * Gathers members.
   *
   * @param outside finds a file that is referred to, but is not among them
   * @param pages gives those of a physical file
   */
  Library(
      List<Source> members,
      Function<String, Optional<DdsFile>> outside,
      Function<String, CodePages> pages) {
    this.pages = pages;
    this.outside = outside;
    for (Source member : members) {
      List<Source> named = sources.computeIfAbsent(member.name(), name -> new ArrayList<>());
      if (named.stream().noneMatch(member::readsLike)) {
        named.add(member);
      }
    }
  }

  /** What came of each member: refusals, then physical files, then logical ones, each by name. */
  List<Outcome> resolveAll() {
    return sources.keySet().stream()
        .map(this::resolve)
        .sorted(Comparator.comparing(o -> o.file() == null ? 0 : o.file().logical() ? 2 : 1))
        .toList();
  }

  Outcome resolve(String name) {
    Outcome outcome = outcomes.get(name);
    if (outcome == null) {
      resolving.add(name);
      try {
        outcome = new Outcome(name, file(Objects.requireNonNull(sources.get(name))), null);
      } catch (DdsFault fault) {
        outcome = new Outcome(name, null, fault);
      } finally {
        resolving.remove(resolving.size() - 1);
      }
      outcomes.put(name, outcome);
    }
    return outcome;
  }

  private DdsFile file(List<Source> named) {
    if (named.size() > 1) {
      throw SourcePosition.startOf(named.get(1).path())
          .fault("%s describes %s too, and differently", named.get(0).path(), named.get(0).name());
    }
    Member member = named.get(0).parse();
    member.header().refuse("the collating table is a separate object", "ALTSEQ");
    return member.isLogical()
        ? new LogicalResolver(member, this::referenced).resolve()
        : new PhysicalResolver(member, this::referenced, pages.apply(member.name())).resolve();
  }

  private DdsFile referenced(Parameter reference) {
    String name = reference.name();
    SourcePosition place = reference.place();
    if (!sources.containsKey(name)) {
      return outside
          .apply(name)
          .orElseThrow(() -> place.fault("file %s is not among the sources", name));
    }
    if (name.equals(resolving.get(resolving.size() - 1))) {
      throw place.fault(
          "file %s is not among the sources. This one has that name itself, and needs another",
          name);
    }
    if (resolving.contains(name)) {
      List<String> cycle = resolving.subList(resolving.indexOf(name), resolving.size());
      throw place.fault("the references form a cycle: %s -> %s", String.join(" -> ", cycle), name);
    }
    Outcome outcome = resolveWithinDepth(name, place);
    DdsFile file = outcome.file();
    if (file == null) {
      throw place.fault("file %s is refused", name);
    }
    return file;
  }

  private Outcome resolveWithinDepth(String name, SourcePosition place) {
    try {
      if (resolving.size() + depths.getOrDefault(name, 0) > DEEPEST_REFERENCE) {
        throw new TooDeep();
      }
      Outcome outcome = resolve(name);
      depths.merge(
          resolving.get(resolving.size() - 1), depths.getOrDefault(name, 0) + 1, Math::max);
      return outcome;
    } catch (TooDeep e) {
      if (resolving.size() > 1) {
        throw e;
      }
      throw place.fault("references may be at most %d files deep", DEEPEST_REFERENCE);
    }
  }
}
