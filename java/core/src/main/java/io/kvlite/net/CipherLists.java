package io.kvlite.net;

import io.kvlite.internal.net.NativeTlsContext;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;

/** Turns one list of cipher names into OpenSSL's two. */
final class CipherLists {
  /** Forward secrecy and authenticated encryption only, the fastest first. */
  static final List<String> DEFAULT =
      List.of(
          "TLS_AES_128_GCM_SHA256",
          "TLS_AES_256_GCM_SHA384",
          "TLS_CHACHA20_POLY1305_SHA256",
          "ECDHE-ECDSA-AES128-GCM-SHA256",
          "ECDHE-RSA-AES128-GCM-SHA256",
          "ECDHE-ECDSA-AES256-GCM-SHA384",
          "ECDHE-RSA-AES256-GCM-SHA384",
          "ECDHE-ECDSA-CHACHA20-POLY1305",
          "ECDHE-RSA-CHACHA20-POLY1305");

  /** Those that protect nothing, or need a shared secret, which no setting gives. */
  private static final String WITHOUT_UNUSABLE = ":!aNULL:!eNULL:!PSK:!SRP";

  private CipherLists() {}

  /** Tells {@code ignored} of each name that is left out. */
  static void apply(
      NativeTlsContext context,
      List<String> names,
      TLSContext.Version least,
      Consumer<String> ignored)
      throws IOException {
    var tls12 = new StringJoiner(":");
    var tls13 = new StringJoiner(":");
    for (String name : names) {
      if (!name.matches("[\\w+-]+")) {
        throw new SSLException("cannot use " + name + ": give each cipher's name by itself");
      }
      // One at a time, since in a list OpenSSL skips a name that it does not know.
      if (name.startsWith("TLS_") && !name.contains("_WITH_")) {
        context.ciphers("", name);
        tls13.add(name);
      } else {
        context.ciphers(name, "");
        if (!isUsable(context, name)) {
          ignored.accept(
              "ciphers: " + name + " is not used: it needs a shared secret, or protects nothing");
        } else if (least == TLSContext.Version.TLS_1_2) {
          tls12.add(name);
        } else if (!names.equals(DEFAULT)) {
          ignored.accept("ciphers: " + name + " is not used, because tls-version is 1.3");
        }
      }
    }
    if (tls12.length() + tls13.length() == 0) {
      throw new SSLException("none of the ciphers " + names + " suits " + least + " or later");
    }
    // A name may stand for a family, of which only some are usable.
    context.ciphers(tls12.length() == 0 ? "" : tls12 + WITHOUT_UNUSABLE, tls13.toString());
  }

  private static boolean isUsable(NativeTlsContext context, String name) throws IOException {
    try {
      context.ciphers(name + WITHOUT_UNUSABLE, "");
      return true;
    } catch (SSLException nothingIsLeft) {
      return false;
    }
  }
}
