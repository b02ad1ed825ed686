package dev.rlajdbc.tools.data;

import java.util.List;

/**
 * Where the records start, and what their columns are.
 *
 * @param lastLineAbove where the header or the last title starts; 0 if there is neither
 * @param notes what was passed over or taken for granted, for the user to see
 */
record ExportLayout(Columns columns, long lastLineAbove, boolean hasHeader, List<String> notes) {}
