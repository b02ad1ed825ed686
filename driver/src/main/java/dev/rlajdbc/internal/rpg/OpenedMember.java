package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.internal.file.FileDefinition;

/**
 * The records of one table that an open works on, and where they were found.
 *
 * @param merged in a file with several formats, how many leading key fields it is merged by
 */
public record OpenedMember(
    FileDefinition file, String library, String member, String format, int merged) {
  OpenedMember inFormat(String renamed) {
    return new OpenedMember(file, library, member, renamed, merged);
  }
}
