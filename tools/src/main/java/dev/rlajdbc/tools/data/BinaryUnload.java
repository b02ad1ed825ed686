package dev.rlajdbc.tools.data;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.tools.UserError;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file's records as IBM i lays them out, one after another. */
final class BinaryUnload {
  private BinaryUnload() {}

  /** Returns how many. The target is replaced only once all of them have been written. */
  static long write(RecordFile input, Path given) throws IOException {
    if (given.toString().equals("-") || (Files.exists(given) && !Files.isRegularFile(given))) {
      throw new UserError("Binary records go to a regular file, which " + given + " is not.");
    }
    Path target = Files.exists(given) ? given.toRealPath() : given;
    Path folder = target.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new UserError(folder + ": there is no such folder");
    }
    Path partial = target.resolveSibling(target.getFileName() + "." + UUID.randomUUID() + ".tmp");
    long count = 0;
    try {
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW))) {
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
        }
        while (input.read()) {
          out.write(imageOf(input, ++count));
        }
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
    return count;
  }

  private static byte[] imageOf(RecordFile input, long number) {
    boolean[] nulls = input.getNullMap();
    for (int i = 0; i < nulls.length; i++) {
      if (nulls[i]) {
        throw error(
            number,
            "field %s is null, and binary records have no null map. Unload the file as CSV"
                .formatted(input.fieldNames().get(i)));
      }
    }
    try {
      return input.getImage();
    } catch (RecordException e) {
      throw error(number, String.valueOf(e.getMessage()));
    }
  }

  private static UserError error(long number, String cause) {
    return new UserError("record " + number + ": " + cause + ".\nNothing was written.");
  }
}
