package io.kvlite.internal.net;

import java.util.Arrays;

/** The value of each {@link ListenerSetting}. Immutable. */
@SuppressWarnings("EnumOrdinal")
public final class ListenerConfig {
  public static final ListenerConfig DEFAULTS =
      new ListenerConfig(
          Arrays.stream(ListenerSetting.values()).mapToLong(s -> s.initial).toArray(), true);

  private final long[] values;
  private final boolean tcpKeepAlive;

  private ListenerConfig(long[] values, boolean tcpKeepAlive) {
    this.values = values;
    this.tcpKeepAlive = tcpKeepAlive;
  }

  public int count(ListenerSetting setting) {
    return (int) values[setting.ordinal()];
  }

  public long nanos(ListenerSetting setting) {
    return values[setting.ordinal()];
  }

  /** The same, for a setting where zero means never. */
  long timeout(ListenerSetting setting) {
    return nanos(setting) == 0 ? Timeouts.FOREVER : nanos(setting);
  }

  public boolean tcpKeepAlive() {
    return tcpKeepAlive;
  }

  public ListenerConfig with(ListenerSetting setting, long value) {
    long[] changed = values.clone();
    changed[setting.ordinal()] = setting.check(value);
    return new ListenerConfig(changed, tcpKeepAlive);
  }

  public ListenerConfig withTcpKeepAlive(boolean value) {
    return new ListenerConfig(values, value);
  }
}
