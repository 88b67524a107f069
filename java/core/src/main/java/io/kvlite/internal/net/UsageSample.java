package io.kvlite.internal.net;

import java.time.Duration;
import java.util.Locale;

/** What one thread has used of the machine: since it started, and since the last sample. */
public record UsageSample(String name, int tid, long peakRss, UsageRates average, UsageRates last) {
  /** Each figure is per second. */
  public record UsageRates(
      Duration period,
      double userCpu,
      double systemCpu,
      double minorFaults,
      double majorFaults,
      double blocksIn,
      double blocksOut,
      double voluntarySwitches,
      double involuntarySwitches) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "[userCpu=%.3f systemCpu=%.3f minorFaults=%.1f majorFaults=%.1f blocksIn=%.1f"
              + " blocksOut=%.1f voluntarySwitches=%.1f involuntarySwitches=%.1f]",
          userCpu,
          systemCpu,
          minorFaults,
          majorFaults,
          blocksIn,
          blocksOut,
          voluntarySwitches,
          involuntarySwitches);
    }
  }

  @Override
  public String toString() {
    return name + " tid=" + tid + " peakRss=" + peakRss + " last" + last + " average" + average;
  }
}
