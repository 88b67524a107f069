package io.kvlite.net;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A key and its chain, leaf first and without the root, made for this run. */
record Pki(KeyPair keys, List<X509Certificate> chain) {
  static final Pki ROOT = authority("root");
  static final Pki SERVER = ROOT.issue("server", "localhost", "127.0.0.1");

  static Pki authority(String name) {
    return make(null, name, keys("EC", 256), Duration.ofDays(1));
  }

  static KeyPair keys(String algorithm, int bits) {
    try {
      var generator = KeyPairGenerator.getInstance(algorithm);
      generator.initialize(bits);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  /** Without hosts, it is an intermediate authority. */
  Pki issue(String name, String... hosts) {
    return issue(name, keys("EC", 256), Duration.ofDays(1), hosts);
  }

  Pki issue(String name, KeyPair subject, Duration life, String... hosts) {
    return make(this, name, subject, life, hosts);
  }

  X509Certificate leaf() {
    return chain.get(0);
  }

  String chainPem() {
    return pem(chain.toArray());
  }

  /** In PKCS#8. */
  String keyPem() {
    try {
      return pem(new JcaPKCS8Generator(keys.getPrivate(), null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path chainFile(Path directory) throws IOException {
    return file(directory, chainPem());
  }

  /** A builder that presents this chain. */
  TLSContext.Builder context(Path directory) throws IOException {
    return TLSContext.builder().pem(chainFile(directory), file(directory, keyPem()));
  }

  KeyStore pkcs12(String password) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    var certificates = chain.toArray(X509Certificate[]::new);
    store.setKeyEntry("key", keys.getPrivate(), password.toCharArray(), certificates);
    return store;
  }

  /** The JDK's TLS, trusting {@link #ROOT} and presenting the identity unless it is null. */
  static SSLContext jdk(Pki identity) throws IOException, GeneralSecurityException {
    return identity == null ? jdkWith() : jdkWith(identity);
  }

  /** The same, presenting whichever identity suits the server. */
  static SSLContext jdkWith(Pki... identities) throws IOException, GeneralSecurityException {
    KeyStore roots = KeyStore.getInstance("PKCS12");
    roots.load(null, null);
    roots.setCertificateEntry("root", ROOT.leaf());
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(roots);
    var keys = KeyManagerFactory.getInstance("SunX509");
    KeyStore own = KeyStore.getInstance("JKS"); // Far quicker to fill than PKCS#12.
    own.load(null, null);
    for (Pki identity : identities) {
      var chain = identity.chain.toArray(X509Certificate[]::new);
      own.setKeyEntry("key" + own.size(), identity.keys.getPrivate(), "x".toCharArray(), chain);
    }
    keys.init(own, "x".toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  static Path file(Path directory, String text) throws IOException {
    return Files.writeString(Files.createTempFile(directory, "Zoë 数据", ".pem"), text);
  }

  static String pem(Object... objects) {
    var text = new StringWriter();
    try (var writer = new JcaPEMWriter(text)) {
      for (Object object : objects) {
        writer.writeObject(object);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static Pki make(Pki issuer, String name, KeyPair keys, Duration life, String... hosts) {
    var subject = new X500Name("CN=" + name);
    var builder =
        new JcaX509v3CertificateBuilder(
            issuer == null
                ? subject
                : X500Name.getInstance(issuer.leaf().getSubjectX500Principal().getEncoded()),
            BigInteger.valueOf(System.nanoTime()).abs(),
            Date.from(Instant.now().minus(Duration.ofDays(2))),
            Date.from(Instant.now().plus(life)),
            subject,
            keys.getPublic());
    try {
      builder.addExtension(
          Extension.basicConstraints, true, new BasicConstraints(hosts.length == 0));
      if (hosts.length > 0) {
        var names = Stream.of(hosts).map(Pki::generalName).toArray(GeneralName[]::new);
        builder.addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names));
      }
      var signer =
          new JcaContentSignerBuilder("SHA256withECDSA")
              .build((issuer == null ? keys : issuer.keys).getPrivate());
      List<X509Certificate> chain = new ArrayList<>();
      chain.add(new JcaX509CertificateConverter().getCertificate(builder.build(signer)));
      if (issuer != null) {
        issuer.chain.stream()
            .filter(c -> !c.getIssuerX500Principal().equals(c.getSubjectX500Principal()))
            .forEach(chain::add);
      }
      return new Pki(keys, chain);
    } catch (IOException | GeneralSecurityException | OperatorCreationException e) {
      throw new AssertionError(e);
    }
  }

  private static GeneralName generalName(String host) {
    return new GeneralName(
        host.matches("[0-9.]+") ? GeneralName.iPAddress : GeneralName.dNSName, host);
  }
}
