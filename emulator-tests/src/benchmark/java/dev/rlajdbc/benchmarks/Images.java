package dev.rlajdbc.benchmarks;

import com.ibm.as400.access.AS400Bin4;
import com.ibm.as400.access.AS400PackedDecimal;
import com.ibm.as400.access.AS400Text;
import com.ibm.as400.access.AS400ZonedDecimal;
import com.ibm.as400.access.BinaryFieldDescription;
import com.ibm.as400.access.CharacterFieldDescription;
import com.ibm.as400.access.DateFieldDescription;
import com.ibm.as400.access.PackedDecimalFieldDescription;
import com.ibm.as400.access.RecordFormat;
import com.ibm.as400.access.ZonedDecimalFieldDescription;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bytes of one record, which has eight fields of five types. JTOpen converts in {@code
 * setField}, and its {@code getContents} only hands out its array. So the two sides do the same
 * work only when both set the fields first.
 */
final class Images implements Comparison {
  private static final String SOURCE =
      """
           A          R CUSTR
           A            CUSTNO         7S 0
           A            NAME          30A
           A            STREET        30A
           A            CITY          20A
           A            BALANCE       11P 2
           A            CREDIT         9P 2
           A            ORDERS         9B 0
           A            SINCE           L
      """;

  private static final List<Object> VALUES =
      List.of(
          BigDecimal.valueOf(104_711),
          "Northern Fasteners Limited",
          "12 Harbour Road",
          "Aberdeen",
          new BigDecimal("-18250.75"),
          new BigDecimal("50000.00"),
          312,
          "2019-04-30");

  @Override
  public String title() {
    return "A record's bytes / JTOpen's Record";
  }

  @Override
  public int batch() {
    return 1000;
  }

  @Override
  public List<Pair> pairs(Bench bench) throws SQLException, IOException {
    bench.createFromDds(Map.of("CUST.pf", SOURCE));
    RecordFile ours = bench.connection().unwrap(Job.class).open("CUST", OpenMode.INPUT);
    com.ibm.as400.access.Record theirs = format().getNewRecord();
    String[] names = ours.fieldNames().toArray(String[]::new);
    IntStream.range(0, names.length).forEach(i -> ours.set(names[i], VALUES.get(i)));
    // As a read leaves them, with text padded. JTOpen's dates are text.
    Object[] ourValues = Stream.of(names).map(ours::getObject).toArray();
    Object[] theirValues =
        Stream.of(ourValues)
            .map(each -> each instanceof LocalDate ? each.toString() : each)
            .toArray();
    Pair whole =
        Pair.alike(
            "set all, getImage",
            keys -> {
              for (int i = 0; i < names.length; i++) {
                theirs.setField(i, theirValues[i]);
              }
              return lastByte(contents(theirs));
            },
            keys -> {
              for (int i = 0; i < names.length; i++) {
                ours.set(names[i], ourValues[i]);
              }
              return lastByte(ours.getImage());
            });
    if (!Arrays.equals(ours.getImage(), theirs.getContents())) {
      throw new IllegalStateException("The two images differ");
    }
    return List.of(
        whole,
        Pair.alike(
            "getImage alone",
            keys -> lastByte(contents(theirs)),
            keys -> lastByte(ours.getImage())));
  }

  private static RecordFormat format() {
    RecordFormat format = new RecordFormat("CUSTR");
    format.addFieldDescription(
        new ZonedDecimalFieldDescription(new AS400ZonedDecimal(7, 0), "CUSTNO"));
    format.addFieldDescription(new CharacterFieldDescription(new AS400Text(30, 37), "NAME"));
    format.addFieldDescription(new CharacterFieldDescription(new AS400Text(30, 37), "STREET"));
    format.addFieldDescription(new CharacterFieldDescription(new AS400Text(20, 37), "CITY"));
    format.addFieldDescription(
        new PackedDecimalFieldDescription(new AS400PackedDecimal(11, 2), "BALANCE"));
    format.addFieldDescription(
        new PackedDecimalFieldDescription(new AS400PackedDecimal(9, 2), "CREDIT"));
    format.addFieldDescription(new BinaryFieldDescription(new AS400Bin4(), "ORDERS"));
    format.addFieldDescription(new DateFieldDescription(new AS400Text(10, 37), "SINCE"));
    return format;
  }

  private static byte[] contents(com.ibm.as400.access.Record record) {
    try {
      return record.getContents();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long lastByte(byte[] image) {
    return image[image.length - 1];
  }
}
