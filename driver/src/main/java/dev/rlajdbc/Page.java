package dev.rlajdbc;

import java.util.List;

/**
 * Some records for a list on a screen, which IBM i calls a subfile, and the way to the pages around
 * them. It holds no lock and needs no connection.
 *
 * <pre>{@code
 * Page first = customers.readPage(20);
 * // In a later request:
 * customers.resume(first.next());
 * Page second = customers.readPage(20);
 * // And back again:
 * customers.resume(second.previous());
 * Page again = customers.readpPage(20);
 * }</pre>
 */
public interface Page {
  /** The records in file order, in whichever direction they were read. */
  List<FieldValues> records();

  /** For each of the records, the bookmark by which {@link RecordFile#reclaim} reads it again. */
  List<String> bookmarks();

  /** The bookmark from which {@link RecordFile#readpPage} reads the page before. */
  String previous();

  /** The bookmark from which {@link RecordFile#readPage} reads the page after. */
  String next();

  /** Whether a record came before this page when it was read. */
  boolean hasPrevious();

  /** Whether a record came after this page when it was read. */
  boolean hasNext();
}
