package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.internal.file.FileDefinition;

/** The records that an open works on, and where they were found. */
public record OpenedMember(FileDefinition file, String library, String member) {}
