package io.kvlite.server.backend;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ScanCursorsTest {
  private final ScanCursors cursors = new ScanCursors();
  private final byte[] key = new byte[1000];

  @Test
  void forgetsTheOldest() {
    long first = cursors.at(key);
    long last = 0;
    for (int i = 0; i < 10_000; i++) {
      last = cursors.at(key);
    }
    assertThat(cursors.position(first)).isNull();
    assertThat(cursors.position(last)).isSameAs(key);
  }

  @Test
  void aLongScanLeavesASlowOneItsPlace() {
    long slow = cursors.at(key);
    for (int i = 0; i < 100_000; i++) {
      assertThat(cursors.position(cursors.at(key))).isSameAs(key);
    }
    assertThat(cursors.position(slow)).isSameAs(key);
  }
}
