package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.ActivationGroup;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.job.FileOpener;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The data paths that opens share (ENV-3). Each lasts until the last of its opens is closed. */
final class SharedPaths {
  private final RecordJob job;
  private final List<Share> shares = new ArrayList<>();

  private static final class Share {
    final DataPath path;

    final ActivationGroup group;
    final OpenMode mode;
    int opens = 1;

    Share(DataPath path, ActivationGroup group, OpenMode mode) {
      this.path = path;
      this.group = group;
      this.mode = mode;
    }
  }

  private SharedPaths(RecordJob job) {
    this.job = job;
  }

  static SharedPaths of(RecordJob job) {
    return job.attachment(SharedPaths.class, SharedPaths::new);
  }

  /** The path for an open: a new one, unless it asks to share and its group has one. */
  DataPath open(FileDefinition file, OpenOptions options, @Nullable CommitScope scope) {

    ActivationGroup group = job.transactions().currentGroup();
    for (Share share : shares) {
      FileDefinition theirs = share.path.file();
      if (options.shared()
          && share.group.equals(group)
          && theirs.table().isSameAs(file.table())
          && theirs.storedName().equals(file.storedName())) {
        requireFit(share, file, options.mode(), scope);
        share.opens++;
        return share.path;
      }
    }
    DataPath path = new DataPath(job, file, options, scope);
    if (options.shared()) {
      shares.add(new Share(path, group, options.mode()));
    }
    RpgObserver.of(job).madePath(path, options);
    return path;
  }

  /** An open is done with the path. Returns whether it was the last, and must close it. */
  boolean leave(DataPath path) {
    shares.removeIf(share -> share.path.equals(path) && --share.opens == 0);
    return shares.stream().noneMatch(share -> share.path.equals(path));
  }

  private static void requireFit(
      Share first, FileDefinition file, OpenMode mode, @Nullable CommitScope scope) {
    FileDefinition theirs = first.path.file();
    String clash = null;
    if (Stream.of(Operation.values())
        .anyMatch(each -> each.isAllowedIn(mode) && !each.isAllowedIn(first.mode))) {
      clash = "is for %s, which does not cover %s".formatted(first.mode, mode);
    } else if (!Objects.equals(first.path.scope(), scope)) {
      clash = "differs in commitment control";
    } else if (!theirs.order().equals(file.order())
        || !theirs.key().equals(file.key())
        || !theirs.fields().equals(file.fields())) {
      clash = "has another key or other fields";
    }
    if (clash != null) {
      throw FileOpener.refused(file + ": the open that it would share " + clash);
    }
  }
}
