package dev.rlajdbc.cobol;

/**
 * A job seen as a COBOL run unit. Get it with {@code connection.unwrap(Cobol.class)}.
 *
 * <pre>{@code
 * CobolFile accounts = connection.unwrap(Cobol.class).select("ACCTS").file();
 * accounts.open(OpenPhrase.I_O);
 * if (accounts.set("ID", 7).read().isSuccess()) { // reads the record and locks it
 *   FileStatus stored = accounts.set("BAL", accounts.getInt("BAL") - 5).rewrite();
 * }
 * accounts.close();
 * }</pre>
 */
public interface Cobol {
  /**
   * Starts a SELECT clause.
   *
   * @param name a table, index or view, as {@code FILE} or {@code LIBRARY/FILE}. Its key is the
   *     prime key.
   */
  Select select(String name);
}
