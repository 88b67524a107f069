package io.kvlite.net;

import io.kvlite.config.Config;
import io.kvlite.internal.net.ListenerSetting;
import io.kvlite.net.TLSContext.PeerVerification;
import io.kvlite.net.TLSContext.Version;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the listener's and TLS's sections of a configuration. */
final class ConfigSections {
  private ConfigSections() {}

  static InetSocketAddress address(Config section) {
    checkListenerKeys(section);
    int port = section.getInt("listen-port", 0, 65_535);
    var address = new InetSocketAddress(section.getString("listen-address"), port);
    if (address.isUnresolved()) {
      throw section.error("listen-address", "must be an IP address or a name that resolves");
    }
    return address;
  }

  static TCPListener.Params params(Config section, TCPListener.Params base) {
    checkListenerKeys(section);
    var params = base.tcpKeepAlive(section.getBoolean("tcp-keep-alive", base.tcpKeepAlive()));
    for (ListenerSetting setting : ListenerSetting.values()) {
      if (section.has(setting.key)) {
        long value =
            section.getLong(
                setting.key, setting.inUnit(setting.least), setting.inUnit(setting.most));
        TimeUnit unit = Objects.requireNonNullElse(setting.unit, TimeUnit.NANOSECONDS);
        params = params.with(setting, unit.toNanos(value));
      }
    }
    requireOrder(
        section,
        ListenerSetting.MIN_SERVERS,
        params.minServers(),
        ListenerSetting.MAX_SERVERS,
        params.maxServers());
    requireOrder(
        section,
        ListenerSetting.OUTPUT_HIGH_WATER,
        params.outputHighWater(),
        ListenerSetting.MAX_OUTPUT,
        params.maxOutput());
    return params;
  }

  /** Blames a key that is in the file: the other may be a default. */
  private static void requireOrder(
      Config section, ListenerSetting lower, int low, ListenerSetting upper, int high) {
    if (low > high) {
      throw section.has(lower.key)
          ? section.error(lower.key, "must not exceed " + upper.key + ", " + high)
          : section.error(upper.key, "must be at least " + lower.key + ", " + low);
    }
  }

  static @Nullable TLSContext listenerTls(Config section) throws IOException {
    if (!section.has("tls")) {
      return null;
    }
    TLSContext context = tls(section.section("tls")).build();
    try {
      context.checkFitToServe();
    } catch (IllegalArgumentException e) {
      throw section.error("tls", String.valueOf(e.getMessage()));
    }
    return context;
  }

  static TLSContext.Builder tls(Config section) {
    section.allowOnly(
        "pem",
        "pkcs12",
        "trust",
        "peer-verification",
        "tls-version",
        "ciphers",
        "alpn",
        "enable-sni",
        "allow-san-wildcards",
        "handshake-timeout-seconds",
        "reload-interval-s");
    TLSContext.Builder builder =
        TLSContext.builder()
            .enableSni(section.getBoolean("enable-sni", true))
            .allowSanWildcards(section.getBoolean("allow-san-wildcards", true));
    identity(section, builder);
    Config trust = section.section("trust").allowOnly("file", "path");
    if (section.has("trust") && trust.keys().isEmpty()) {
      throw section.error("trust", "needs a file or a path");
    }
    trust.keys().forEach(key -> builder.trust(trust.getPath(key)));
    if (section.has("peer-verification")) {
      builder.peerVerification(verification(section));
    }
    if (section.has("tls-version")) {
      builder.minVersion(version(section));
    }
    if (section.has("ciphers")) {
      builder.ciphers(section.getList("ciphers").toArray(String[]::new));
    }
    if (section.has("handshake-timeout-seconds")) {
      builder.handshakeTimeout(seconds(section, "handshake-timeout-seconds"));
    }
    if (section.has("reload-interval-s")) {
      builder.reloadInterval(seconds(section, "reload-interval-s"));
    }
    try {
      return builder.applicationProtocols(section.getList("alpn").toArray(String[]::new));
    } catch (IllegalArgumentException e) {
      throw section.error("alpn", "each name must have 1 to 255 bytes");
    }
  }

  private static void checkListenerKeys(Config section) {
    section.allowOnly(
        Stream.concat(
                Stream.of("listen-address", "listen-port", "tcp-keep-alive", "tls"),
                Arrays.stream(ListenerSetting.values()).map(setting -> setting.key))
            .toArray(String[]::new));
  }

  private static void identity(Config section, TLSContext.Builder builder) {
    if (section.has("pem") && section.has("pkcs12")) {
      throw section.error("pkcs12", "cannot be combined with pem");
    }
    Config files = section.section(section.has("pem") ? "pem" : "pkcs12");
    if (section.has("pem")) {
      files.allowOnly("public", "private", "passphrase");
      builder.pem(files.getPath("public"), files.getPath("private"));
    } else if (section.has("pkcs12")) {
      builder.pkcs12(files.allowOnly("file", "passphrase").getPath("file"));
    }
    if (files.has("passphrase")) {
      builder.passphrase(files.getSecret("passphrase").reveal());
    }
  }

  private static PeerVerification verification(Config section) {
    return switch (section.getString("peer-verification")) {
      case "pvVerifyNone" -> PeerVerification.NONE;
      case "pvVerifyPeer" -> PeerVerification.PEER;
      case "pvVerifyFQDN" -> PeerVerification.FQDN;
      default ->
          throw section.error(
              "peer-verification", "must be pvVerifyNone, pvVerifyPeer or pvVerifyFQDN");
    };
  }

  /** Takes "1.2" as well as spellings such as "TLSv1.2" and "tls1_2". */
  private static Version version(Config section) {
    return switch (section.getString("tls-version").replaceFirst("(?i)^tlsv?", "")) {
      case "1.2", "1_2" -> Version.TLS_1_2;
      case "1.3", "1_3" -> Version.TLS_1_3;
      default -> throw section.error("tls-version", "must be 1.2 or 1.3");
    };
  }

  private static Duration seconds(Config section, String key) {
    return Duration.ofSeconds(section.getInt(key, 0, Integer.MAX_VALUE));
  }
}
