package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.job.FileOpener;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import java.util.ArrayList;
import java.util.List;

/**
 * What an open's name leads to: one member, all members of a file, or the parts of a file with
 * several formats.
 */
record OpenTarget(List<OpenedMember> members, boolean hasSeveralFormats) {
  /** Finds it, given the open's options after overrides, and checks that it can be opened so. */
  static OpenTarget of(FileOpener opener, OpenOptions options) {
    boolean allMembers = Members.ALL.equalsIgnoreCase(options.member());
    if (options.shared() && allMembers) {
      throw FileOpener.refused(options.name() + ": an open of all members cannot be shared");
    }
    FoundFile file = opener.require(options.name());
    if (file.entry() != null) {
      return new OpenTarget(membersOf(file, opener, options), false);
    }
    if (allMembers) {
      throw FileOpener.refused(
          options.name() + ": a file with several formats is read one member at a time");
    }
    if (options.key() != null) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          file.name() + ": a file with several formats is read only by its own key");
    }
    return new OpenTarget(
        opener.partsOf(file.stored()).stream()
            .map(part -> partOf(file, part, opener, options))
            .toList(),
        true);
  }

  private static List<OpenedMember> membersOf(
      FoundFile file, FileOpener opener, OpenOptions options) {
    List<OpenedMember> members = new ArrayList<>();
    for (FoundFile member : opener.members(file, options.member())) {
      FileDefinition found = checked(opener.definitionOf(member), opener, options);
      FileDefinition keyed =
          options.key() == null
              ? found
              : found.withKey(
                  FileOpener.keyParts(
                      found,
                      options.key().stream()
                          .map(
                              part ->
                                  new KeyField(
                                      options.view().naming().fieldCalled(part.name(), found),
                                      part.descending()))
                          .toList()));
      members.add(new OpenedMember(keyed, member.library(), member.member(), keyed.format(), 0));
    }
    return members;
  }

  private static OpenedMember partOf(
      FoundFile whole, CatalogRow.Clause clause, FileOpener opener, OpenOptions options) {
    String part = new FileName(whole.name().library(), clause.operands().get(1)).toString();
    FoundFile member = opener.members(opener.require(part), options.member()).get(0);
    // Errors name the file that the program opened, not the part.
    FileDefinition file =
        checked(
            opener.definitionOf(member).named(CatalogRow.keyOf(whole.name().name())),
            opener,
            options);
    int merged = Integer.parseInt(clause.operands().get(2));
    if (merged > file.key().size()) {
      throw new RecordException(
          Condition.NO_SUCH_FILE, whole.name() + ": the index of " + part + " is missing");
    }
    return new OpenedMember(file, member.library(), member.member(), clause.name(), merged);
  }

  private static FileDefinition checked(
      FileDefinition file, FileOpener opener, OpenOptions options) {
    if (options.mode() == OpenMode.UPDATE
        || (options.mode() != OpenMode.INPUT && file.traits().readOnly())) {
      opener.requireLockable(file, Condition.NO_SUCH_FILE.status());
    }
    return file;
  }
}
