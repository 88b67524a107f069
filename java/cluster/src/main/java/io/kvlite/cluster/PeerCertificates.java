package io.kvlite.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.net.TLSContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.ratis.thirdparty.io.grpc.util.AdvancedTlsX509KeyManager;
import org.apache.ratis.thirdparty.io.grpc.util.AdvancedTlsX509TrustManager;
import org.apache.ratis.thirdparty.io.grpc.util.CertificateUtils;

/**
 * A node's certificate, key and authorities, from files that may be replaced while it runs. Each
 * handshake uses the last set that was fit. Safe for any number of threads.
 */
final class PeerCertificates {
  final AdvancedTlsX509KeyManager identity = new AdvancedTlsX509KeyManager();
  final AdvancedTlsX509TrustManager trust;

  private final Path certificate;
  private final Path key;
  private final Path authority;

  /** What the files held when they were last loaded. */
  @GuardedBy("this")
  private List<String> loaded = List.of();

  @GuardedBy("this")
  private Instant expiry = Instant.MAX;

  @GuardedBy("this")
  private String lastWarning = "";

  PeerCertificates(Path certificate, Path key, Path authority) throws IOException {
    this.certificate = certificate;
    this.key = key;
    this.authority = authority;
    try {
      trust = AdvancedTlsX509TrustManager.newBuilder().build();
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
    load();
  }

  /** Loads the files again if they have changed. It warns of each problem once. */
  synchronized void renew() {
    String warning = "";
    try {
      if (!read().equals(loaded)) {
        load();
        Node.log("loaded the peers' certificates again; this node's is valid until " + expiry);
      }
      if (Instant.now().isAfter(expiry)) {
        warning = certificate + " expired at " + expiry + ", so peers will refuse this node";
      }
    } catch (IOException | RuntimeException e) {
      warning = "keeping the peers' certificates that are in use: " + e.getMessage();
    }
    if (!warning.isEmpty() && !warning.equals(lastWarning)) {
      Node.warn(warning);
    }
    lastWarning = warning;
  }

  private List<String> read() throws IOException {
    List<String> contents = new ArrayList<>();
    for (Path file : List.of(certificate, key, authority)) {
      contents.add(Files.isReadable(file) ? Files.readString(file, ISO_8859_1) : "");
    }
    return contents;
  }

  private synchronized void load() throws IOException {
    List<String> contents = read();
    // Ours names the file and the fault, and checks that the key is the certificate's.
    TLSContext.builder().pem(certificate, key).trust(authority).build();
    if (!contents.get(1).contains("-----BEGIN PRIVATE KEY-----")) {
      throw new IOException(
          key
              + ": a peer's key must be in unencrypted PKCS#8; 'openssl pkey -in FILE' converts it");
    }
    Path parsing = certificate;
    try {
      X509Certificate[] chain =
          CertificateUtils.getX509Certificates(blocks("CERTIFICATE", contents.get(0)));
      parsing = key;
      PrivateKey secret = CertificateUtils.getPrivateKey(blocks("PRIVATE KEY", contents.get(1)));
      parsing = authority;
      trust.updateTrustCredentials(
          CertificateUtils.getX509Certificates(blocks("CERTIFICATE", contents.get(2))));
      identity.updateIdentityCredentials(chain, secret);
      expiry = chain[0].getNotAfter().toInstant();
      loaded = contents;
    } catch (GeneralSecurityException e) {
      throw new IOException(parsing + ": " + e.getMessage(), e);
    }
  }

  /** The blocks of one kind, from a PEM file that may hold others too. */
  private static InputStream blocks(String kind, String pem) {
    return new ByteArrayInputStream(
        Pattern.compile("-----BEGIN %1$s-----[^-]*-----END %1$s-----".formatted(kind))
            .matcher(pem)
            .results()
            .flatMap(block -> block.group().lines().map(String::strip))
            .collect(Collectors.joining("\n", "", "\n"))
            .getBytes(ISO_8859_1));
  }
}
