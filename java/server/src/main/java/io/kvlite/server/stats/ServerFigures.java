package io.kvlite.server.stats;

import io.kvlite.server.stats.CommandStats.CallTotals;
import java.util.Map;
import java.util.SortedMap;

/**
 * A server's figures at about one moment.
 *
 * @param numbers every {@link Figure}, in order; but not {@code KEYS} until they have been counted
 * @param commands by name, as in {@code get} or {@code client|list}; only those that have been used
 * @param errors the error replies, by their first word
 */
public record ServerFigures(
    Map<Figure, Long> numbers,
    SortedMap<String, CallTotals> commands,
    SortedMap<String, Long> errors) {
  public long get(Figure figure) {
    return numbers.getOrDefault(figure, 0L);
  }
}
