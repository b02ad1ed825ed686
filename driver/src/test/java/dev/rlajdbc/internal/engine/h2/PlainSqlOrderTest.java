package dev.rlajdbc.internal.engine.h2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.engine.h2.TestJobs.Member;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PlainSqlOrderTest {
  @RegisterExtension final TestJobs jobs = new TestJobs();

  @Test
  void plainSqlHasEbcdicOrderOnlyByTheSortColumn() throws SQLException {
    Member job = jobs.connect();
    List<Field> fields = List.of(Field.of("ITEM", FieldType.text(1, false), false));
    job.create(new PhysicalFile("T", fields, TestJobs.key("ITEM"), true, true))
        .sql("INSERT INTO T (ITEM) VALUES 'A', '1', 'a'");
    assertThat(TestJobs.rest(job.input("T"), "ITEM")).containsExactly("a", "A", "1");
    assertThat(job.column("SELECT ITEM FROM T ORDER BY ITEM")).containsExactly("1", "A", "a");
    assertThat(job.column("SELECT ITEM FROM T ORDER BY RLA_SORT_ITEM"))
        .containsExactly("a", "A", "1");
  }
}
