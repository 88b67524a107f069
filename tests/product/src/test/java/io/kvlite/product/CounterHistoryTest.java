package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CounterHistoryTest {
  /** A call is +, = or ? (increment, read, unknown), its start, its end and its value. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "+ 1 9 2, + 2 3 1, = 4 5 1, = 6 7 2 | none",
        "? 1 0 0, = 2 3 0, + 4 5 2, ? 6 0 0 | none",
        "+ 1 2 1, + 3 4 1 | lost",
        "+ 1 2 1, = 3 4 0 | ended before",
        "+ 1 9 1, = 2 3 1, = 4 5 0 | ended before",
        "+ 1 2 2 | more increments",
        "? 1 0 0, = 2 3 2 | more increments",
        "= 1 2 1, ? 3 0 0 | ended before"
      })
  void findsWhatNoOrderExplains(String calls, String verdict) {
    var history = new CounterHistory();
    for (String call : calls.split(", ", -1)) {
      long[] n = Stream.of(call.substring(2).split(" ", -1)).mapToLong(Long::parseLong).toArray();
      switch (call.charAt(0)) {
        case '+' -> history.incremented(n[0], n[1], n[2]);
        case '=' -> history.read(n[0], n[1], n[2]);
        default -> history.unknown(n[0]);
      }
    }
    assertThat(history.violation().orElse("none")).contains(verdict);
  }
}
