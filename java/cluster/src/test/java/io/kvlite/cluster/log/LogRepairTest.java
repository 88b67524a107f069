package io.kvlite.cluster.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.cluster.state.SyncedFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.proto.RaftProtos.StateMachineLogEntryProto;
import org.apache.ratis.server.raftlog.segmented.SegmentedRaftLogOutputStream;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Segments that Ratis wrote, with what a crash or a bad disk does to them. */
class LogRepairTest {
  private static final Logger RATIS = Logger.getLogger("org.apache.ratis");
  private static final Logger OURS = Logger.getLogger("io.kvlite.cluster");
  private static final String OPEN = "log_inprogress_2";
  private static final OptionalLong UNKNOWN = OptionalLong.empty();

  @TempDir Path dir;
  @TempDir Path scratch;

  private int valueSize = 10;

  @BeforeAll
  static void quiet() {
    RATIS.setLevel(Level.OFF);
    OURS.setLevel(Level.OFF);
  }

  private byte[] entries(long first, long last) throws IOException {
    Path file = scratch.resolve("segment");
    var data =
        StateMachineLogEntryProto.newBuilder()
            .setLogData(ByteString.copyFromUtf8("v".repeat(valueSize)));
    try (var out =
        new SegmentedRaftLogOutputStream(
            file.toFile(), false, 1 << 16, 1024, ByteBuffer.allocate(1 << 16))) {
      for (long index = first; index <= last; index++) {
        out.write(
            LogEntryProto.newBuilder()
                .setTerm(1)
                .setIndex(index)
                .setStateMachineLogEntry(data)
                .build());
      }
    }
    return Files.readAllBytes(file);
  }

  private void write(String name, long first, long last) throws IOException {
    Files.write(dir.resolve(name), entries(first, last));
  }

  private static byte[] padded(byte[] bytes) {
    return Arrays.copyOf(bytes, bytes.length + 1000);
  }

  private List<String> repair(long snapshot, long applied) throws IOException {
    LogRepair.run(dir, snapshot, OptionalLong.of(applied));
    return SyncedFiles.list(dir).stream().map(file -> file.getFileName().toString()).toList();
  }

  private void requireRefused(String name, byte[] content, OptionalLong applied)
      throws IOException {
    Path file = Files.write(dir.resolve(name), content);
    assertThatThrownBy(() -> LogRepair.run(dir, 1, applied))
        .hasMessageContaining(file + " is damaged");
    assertThat(file).hasBinaryContent(content);
  }

  @Test
  void anAppendThatEndsAnywhereIsDropped() throws IOException {
    byte[] kept = entries(2, 4);
    byte[] longer = entries(2, 5);
    for (int end = kept.length; end < longer.length; end++) {
      byte[] cut = Arrays.copyOf(longer, end);
      Files.write(dir.resolve(OPEN), end % 2 == 0 ? cut : padded(cut));
      LogRepair.run(dir, 1, end % 3 == 0 ? UNKNOWN : OptionalLong.of(4));
      assertThat(dir.resolve(OPEN)).hasBinaryContent(kept);
    }
  }

  @Test
  void anAppendThatLostASectorIsDroppedThoughWholeEntriesFollow() throws IOException {
    valueSize = 700;
    byte[] kept = entries(2, 3);
    for (int[] hole : new int[][] {{kept.length, 1536}, {1536, 2048}}) {
      byte[] holed = padded(entries(2, 8));
      Arrays.fill(holed, hole[0], hole[1], (byte) 0);
      requireRefused(OPEN, holed, OptionalLong.of(4));
      repair(1, 3);
      assertThat(dir.resolve(OPEN)).hasBinaryContent(kept);
    }
  }

  @Test
  void aFlippedBitIsDamageIfItsEntryWasAppliedOrOthersFollow() throws IOException {
    byte[] whole = entries(2, 4);
    int lastEntry = entries(2, 3).length;
    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = padded(whole);
      flipped[at] ^= (byte) (1 << at % 8);
      requireRefused(OPEN, flipped, at < lastEntry ? UNKNOWN : OptionalLong.of(4));
    }
  }

  @Test
  void aClosedSegmentHasNoTornTailAndLosesNoAppliedEntry() throws IOException {
    byte[] whole = entries(2, 4);
    requireRefused("log_2-4", Arrays.copyOf(whole, whole.length - 3), OptionalLong.of(2));
    requireRefused("log_2-4", entries(2, 3), OptionalLong.of(4));
    requireRefused("log_2-4", entries(2, 3), UNKNOWN);
    write("log_2-4", 2, 4);
    write("log_inprogress_8", 8, 9);
    assertThatThrownBy(() -> repair(1, 9)).hasMessageContaining("entry 5 cannot be read");
  }

  @Test
  void aTruncationThatWasCutShortIsFinishedOrUndone() throws IOException {
    write("log_2-6", 2, 4);
    write("log_7-8", 7, 8);
    assertThat(repair(1, 4)).containsExactly(OPEN);

    write("log_inprogress_4", 4, 5);
    assertThat(repair(1, 3)).containsExactly(OPEN);
  }

  @Test
  void whatATrimOrANewSegmentLeftHalfDoneIsClearedAway() throws IOException {
    write(OPEN, 2, 3);
    write("log_6-7", 6, 7);
    write("log_10-12", 10, 12);
    Files.write(dir.resolve("log_inprogress_13"), new byte[1024]);
    assertThat(repair(10, 12)).containsExactly("log_10-12");
  }

  @Test
  void aDamagedListOfMembersIsNotTakenForNone() throws IOException {
    requireRefused("raft-meta.conf", new byte[] {0x22, 0x7F, 1}, UNKNOWN);
  }

  @Test
  void aMarkThatIsTornCountsAsNone() throws IOException {
    Path file = dir.resolve("applied");
    try (var mark = new AppliedMark(file)) {
      mark.advance(9);
      mark.advance(5);
    }
    assertThat(AppliedMark.read(file)).hasValue(9);
    Files.write(file, new byte[16]);
    assertThat(AppliedMark.read(file)).isEmpty();
  }
}
