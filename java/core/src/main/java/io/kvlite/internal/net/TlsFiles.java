package io.kvlite.internal.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import io.kvlite.internal.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * The files behind a TLS context.
 *
 * @param certificate a PEM chain or, without a key, a PKCS#12 file
 */
public record TlsFiles(
    @Nullable Path certificate, @Nullable Path key, String passphrase, List<Path> trust) {
  private static final int LARGEST = 4 << 20;

  /** Tells {@code ignored} of what was given and has no effect. */
  public void loadInto(NativeTlsContext context, Consumer<String> ignored) throws IOException {
    byte[] secret = Utf8.encode(passphrase);
    if (certificate != null && key != null) {
      String source = certificate.equals(key) ? key.toString() : certificate + " with " + key;
      byte[] chain = readPem(certificate);
      byte[] keyPem = readPem(key);
      context.pem(source, chain, keyPem, secret);
      if (secret.length > 0 && !mentions(keyPem, "ENCRYPTED")) {
        ignored.accept("passphrase has no effect, because the key in " + key + " is not encrypted");
      }
    } else if (certificate != null) {
      context.pkcs12(certificate.toString(), read(certificate), secret);
    } else if (secret.length > 0) {
      ignored.accept("passphrase has no effect without pem or pkcs12");
    }
    for (Path source : trust) {
      for (Path file : trustFiles(source)) {
        byte[] pem = readPem(file);
        context.trust(file.toString(), pem);
        if (mentions(pem, "BEGIN X509 CRL")) {
          ignored.accept(revocationIgnored(file));
        }
      }
      filesIn(source, "crl|r[0-9]").forEach(file -> ignored.accept(revocationIgnored(file)));
    }
  }

  private static String revocationIgnored(Path list) {
    return "trust: the revocation list in " + list + " has no effect; revocation is not checked";
  }

  private static boolean mentions(byte[] pem, String words) {
    return new String(pem, ISO_8859_1).contains(words);
  }

  /** Differs from an earlier one if a file has been written, replaced, added or removed since. */
  public List<Object> stamp() {
    List<Object> stamp = new ArrayList<>();
    try {
      List<Path> files = new ArrayList<>();
      Stream.of(certificate, key).filter(file -> file != null).forEach(files::add);
      for (Path source : trust) {
        files.addAll(trustFiles(source));
      }
      for (Path file : files) {
        stamp.add(Files.readAttributes(file, "unix:ino,size,ctime"));
      }
    } catch (IOException | UnsupportedOperationException e) {
      stamp.add(e.toString());
    }
    return stamp;
  }

  /** Trusts what the JDK does, since where OpenSSL would look differs between distributions. */
  public static void trustTheJdksRoots(NativeTlsContext context) throws IOException {
    var pem = new StringBuilder();
    try {
      var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init((KeyStore) null);
      for (X509Certificate root :
          ((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers()) {
        pem.append("-----BEGIN CERTIFICATE-----\n")
            .append(Base64.getMimeEncoder().encodeToString(root.getEncoded()))
            .append("\n-----END CERTIFICATE-----\n");
      }
    } catch (GeneralSecurityException e) {
      throw new SSLException("cannot read the JDK's trust store", e);
    }
    context.trust("the JDK's trust store", pem.toString().getBytes(ISO_8859_1));
  }

  private static List<Path> trustFiles(Path source) throws IOException {
    if (!Files.isDirectory(source)) {
      return List.of(source);
    }
    List<Path> files = filesIn(source, "pem|crt|cer|[0-9]");
    if (files.isEmpty()) {
      throw new SSLException("cannot use " + source + ": it has no .pem, .crt or .cer file");
    }
    return files;
  }

  /** None, if the source is no directory. */
  private static List<Path> filesIn(Path source, String extensions) throws IOException {
    try (Stream<Path> entries = Files.isDirectory(source) ? Files.list(source) : Stream.empty()) {
      return entries
          .filter(file -> file.toString().matches("(?s).*\\.(" + extensions + ")"))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    }
  }

  /** OpenSSL knows neither UTF-16, which PowerShell writes, nor a bare CR. */
  private static byte[] readPem(Path file) throws IOException {
    byte[] bytes = read(file);
    String text = new String(bytes, ISO_8859_1);
    if (text.startsWith("\u00ff\u00fe") || text.startsWith("\u00fe\u00ff")) {
      text = new String(bytes, UTF_16);
    }
    return text.replaceAll("\r\n?", "\n").getBytes(ISO_8859_1);
  }

  private static byte[] read(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(LARGEST + 1);
    } catch (NoSuchFileException e) {
      throw new SSLException("cannot use " + file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new SSLException("cannot use " + file + ": no permission to read it", e);
    } catch (IOException e) {
      throw new SSLException("cannot use " + file + ": " + e.getMessage(), e);
    }
    if (bytes.length > LARGEST) {
      throw new SSLException("cannot use " + file + ": it is larger than 4 MiB");
    }
    return bytes;
  }

  /** Without the passphrase. */
  @Override
  public String toString() {
    return "TlsFiles[" + certificate + "]";
  }
}
