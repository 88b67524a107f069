package io.kvlite.net;

import io.kvlite.internal.net.UsageSample;
import java.time.Duration;

/** What one of a listener's threads has used of the machine. An immutable sample. */
public final class ThreadUsage {
  private final UsageSample sample;
  private final Rates average;
  private final Rates last;

  ThreadUsage(UsageSample sample) {
    this.sample = sample;
    average = new Rates(sample.average());
    last = new Rates(sample.last());
  }

  /** The Java thread's name. */
  public String name() {
    return sample.name();
  }

  /** The kernel's number for the thread, as {@code top -H} shows it. */
  public int tid() {
    return sample.tid();
  }

  /** The peak resident memory in bytes. Linux keeps one figure for the whole process. */
  public long peakRss() {
    return sample.peakRss();
  }

  /** The rates since the thread started. */
  public Rates average() {
    return average;
  }

  /** The rates since the previous sample, whether a caller or the log took it. */
  public Rates last() {
    return last;
  }

  @Override
  public String toString() {
    return sample.toString();
  }

  /** Resource use per second over a period. CPU time is counted in steps of 10 ms. */
  public static final class Rates {
    private final UsageSample.UsageRates rates;

    private Rates(UsageSample.UsageRates rates) {
      this.rates = rates;
    }

    /** The time that the rates cover. */
    public Duration period() {
      return rates.period();
    }

    /** CPU seconds in user mode; 1 is a whole core. */
    public double userCpu() {
      return rates.userCpu();
    }

    /** CPU seconds in the kernel. */
    public double systemCpu() {
      return rates.systemCpu();
    }

    /** Page faults that needed no disk. */
    public double minorFaults() {
      return rates.minorFaults();
    }

    /** Page faults that read the disk. */
    public double majorFaults() {
      return rates.majorFaults();
    }

    /** Blocks of 512 bytes read from disk. */
    public double blocksIn() {
      return rates.blocksIn();
    }

    /** Blocks of 512 bytes written to disk. */
    public double blocksOut() {
      return rates.blocksOut();
    }

    /** Times that the thread gave up its core to wait. */
    public double voluntarySwitches() {
      return rates.voluntarySwitches();
    }

    /** Times that the core was taken from the thread. */
    public double involuntarySwitches() {
      return rates.involuntarySwitches();
    }

    @Override
    public String toString() {
      return rates.toString();
    }
  }
}
