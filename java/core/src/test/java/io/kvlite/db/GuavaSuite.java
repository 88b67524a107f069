package io.kvlite.db;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.FeatureSpecificTestSuiteBuilder;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;

/** Runs a suite for maps inside one test, or its reports would dwarf the rest of the project's. */
final class GuavaSuite {
  private final List<Table<String, String>> tables;
  private int made;

  GuavaSuite(DB<String, String> db) {
    tables = List.of(db, db.table("named", Codec.STRING, Codec.STRING));
  }

  /** Opening a database would take longer than a case does, so two tables take turns. */
  Table<String, String> tableOf(Map.Entry<String, String>[] entries) {
    Table<String, String> table = tables.get(made++ % 2);
    var batch = new WriteBatch<String, String>().delRange(Range.all());
    Arrays.stream(entries).forEach(entry -> batch.put(entry.getKey(), entry.getValue()));
    table.write(batch);
    return table;
  }

  /** Asserts that every case passes, and returns how many there are. */
  int run(FeatureSpecificTestSuiteBuilder<?, ?> builder) {
    builder.named("view");
    builder.withFeatures(
        MapFeature.GENERAL_PURPOSE,
        CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
        CollectionFeature.KNOWN_ORDER,
        CollectionSize.ANY);
    List<TestCase> cases = cases(builder.createTestSuite()).toList();
    List<String> failures = new ArrayList<>();
    for (TestCase test : cases) {
      try {
        test.runBare();
      } catch (Throwable e) {
        failures.add(test + ": " + e);
      }
    }
    assertThat(failures.stream().limit(20))
        .as("the first of %s failures", failures.size())
        .isEmpty();
    return cases.size();
  }

  private static Stream<TestCase> cases(Test test) {
    return test instanceof TestSuite suite
        ? Collections.list(suite.tests()).stream().flatMap(GuavaSuite::cases)
        : Stream.of((TestCase) test);
  }
}
