package io.kvlite.internal.db.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.RowIterator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What power loss can leave of two logs, which no kill can. */
class LogTest {
  @TempDir Path path;

  private DatabaseDirectory directory;
  private LogWriter second;

  @BeforeEach
  void writeTwoLogs() {
    directory = new DatabaseDirectory(path, new Failures("db"));
    LogWriter first = new LogWriter(directory, 1, null, true);
    first.append(delete("a"));
    first.append(delete("b"));
    second = new LogWriter(directory, 2, first, false);
    second.append(delete("c"));
  }

  private static Edits delete(String key) {
    return new Edits().delete(key.getBytes(UTF_8));
  }

  private String replay(long merged) {
    StringBuilder keys = new StringBuilder();
    LogReader.replay(
        directory,
        merged,
        edits -> {
          for (RowIterator rows = edits.rows(); rows.next(); ) {
            keys.append(new String(rows.key(), UTF_8));
          }
        });
    return keys.toString();
  }

  private void loseRecordB() throws IOException {
    byte[] log = Files.readAllBytes(directory.log(1));
    Files.write(directory.log(1), Arrays.copyOf(log, LogFormat.HEADER + 17));
  }

  @Test
  void logsReplayInOrderAfterTheMergedOne() {
    assertThat(List.of(replay(0), replay(1), replay(2))).containsExactly("abc", "c", "");
  }

  @Test
  void aLaterLogIsDroppedAfterAHole() throws IOException {
    loseRecordB();
    assertThat(replay(0)).isEqualTo("a");
    Files.delete(directory.log(1));
    assertThat(replay(0)).isEmpty();
  }

  @Test
  void aSyncAnswersForTheLogBeforeIt() throws IOException {
    second.sync(second.size());
    loseRecordB();
    assertThatThrownBy(() -> replay(0)).hasMessageContaining("00000001.log was synced up to");
    Files.delete(directory.log(1));
    assertThatThrownBy(() -> replay(0)).hasMessageContaining("writes before it are missing");
  }

  @Test
  void malformedEditsAreRefused() {
    Edits good = new Edits().put(new byte[3], new byte[5], 99).delete(new byte[2]);
    byte[] packed = Arrays.copyOf(good.array(), good.size());
    Edits copy = new Edits();
    assertThat(copy.addPacked(packed, 0, packed.length)).isTrue();
    assertThat(copy.addPacked(packed, 0, packed.length - 1)).isFalse();
    for (int at : new int[] {2, 3, 7}) {
      byte[] bad = packed.clone();
      bad[at] = (byte) 0xff;
      assertThat(copy.addPacked(bad, 0, bad.length)).isFalse();
    }
    assertThat(copy.count()).isEqualTo(2);
  }
}
