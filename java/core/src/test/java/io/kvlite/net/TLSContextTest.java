package io.kvlite.net;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.net.TLSContext.PeerVerification;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PKCS8Generator;
import org.bouncycastle.openssl.jcajce.JcaMiscPEMGenerator;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8EncryptorBuilder;
import org.bouncycastle.openssl.jcajce.JcePEMEncryptorBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our server's TLS, as the JDK's client sees it. */
class TLSContextTest extends NetFixture {
  private static final Provider BC = new BouncyCastleProvider();
  private static final Duration DAY = Duration.ofDays(1);
  private static final Pki RSA = Pki.ROOT.issue("rsa", Pki.keys("RSA", 2048), DAY, "localhost");

  private TCPListener listener;

  @Test
  void readsEveryFormOfPemKey() throws Exception {
    var generator = KeyPairGenerator.getInstance("EC", BC);
    generator.initialize(256);
    Pki ec = Pki.ROOT.issue("ec", generator.generateKeyPair(), DAY, "localhost");
    var oldCipher =
        new JcePEMEncryptorBuilder("AES-128-CBC").setProvider(BC).build("sesame".toCharArray());

    servesWith(RSA, Pki.pem(RSA.keys().getPrivate()), "BEGIN RSA PRIVATE");
    servesWith(ec, Pki.pem(ec.keys().getPrivate()), "BEGIN EC PRIVATE");
    servesWith(RSA, RSA.keyPem(), "BEGIN PRIVATE");
    servesWith(ec, encryptedKey(ec), "BEGIN ENCRYPTED PRIVATE");
    servesWith(
        RSA, Pki.pem(new JcaMiscPEMGenerator(RSA.keys().getPrivate(), oldCipher)), "DEK-Info");
  }

  @Test
  void readsAChainAndItsKeyFromOneFileAsEditorsSaveIt() throws Exception {
    Pki leaf = Pki.ROOT.issue("intermediate").issue("leaf", "localhost");
    for (String text :
        List.of(
            leaf.chainPem() + leaf.keyPem(),
            "Bag Attributes\n" + leaf.keyPem() + "\n" + leaf.chainPem().strip(),
            "\uFEFF" + (leaf.chainPem() + leaf.keyPem()).replace("\n", "\r\n"),
            "\uFEFF" + (leaf.keyPem() + leaf.chainPem()).replace("\n", " \r\n"))) {
      Path both = Pki.file(directory, text);
      serve(TLSContext.builder().pem(both, both).build());
      assertThat(presented()).isEqualTo(leaf.chain()).hasSize(2);
    }
    String odd = "\uFEFF" + (leaf.chainPem() + leaf.keyPem()).replace('\n', '\r');
    Path utf16 = Files.writeString(directory.resolve("utf16.pem"), odd, UTF_16LE);
    serve(TLSContext.builder().pem(utf16, utf16).build());
    assertThat(presented()).isEqualTo(leaf.chain());
  }

  @Test
  void readsPkcs12() throws Exception {
    Pki leaf = Pki.ROOT.issue("intermediate").issue("leaf", "localhost");
    Path file = directory.resolve("server.p12");
    try (OutputStream out = Files.newOutputStream(file)) {
      leaf.pkcs12("sesame").store(out, "sesame".toCharArray());
    }
    serve(TLSContext.builder().pkcs12(file).passphrase("sesame").build());
    assertThat(presented()).isEqualTo(leaf.chain());
    refuses(
        TLSContext.builder().pkcs12(file).passphrase("x"), "server.p12: the passphrase is wrong");
    refuses(TLSContext.builder().pkcs12(file), "needs a passphrase");
    refuses(TLSContext.builder().pkcs12(leaf.chainFile(directory)), "not a PKCS#12 file");
  }

  @Test
  void namesWhatIsWrongWithItsFiles() throws Exception {
    Path chain = Pki.SERVER.chainFile(directory);
    Path key = Pki.file(directory, encryptedKey(Pki.SERVER));
    String good = Pki.SERVER.chainPem();
    Path cut = Pki.file(directory, good + good.substring(0, 200));
    refuses(
        TLSContext.builder().pem(chain, key).passphrase("x"), key + ": the passphrase is wrong");
    refuses(
        TLSContext.builder().pem(chain, key).passphrase("x".repeat(9999)), "passphrase is wrong");
    refuses(TLSContext.builder().pem(chain, key), "needs a passphrase");
    refuses(TLSContext.builder().pem(chain, Pki.file(directory, RSA.keyPem())), "does not match");
    refuses(TLSContext.builder().pem(chain, chain), "no readable PEM private key");
    refuses(TLSContext.builder().pem(key, key), "no PEM certificate");
    refuses(TLSContext.builder().pem(cut, key), "a certificate is damaged");
    refuses(TLSContext.builder().pem(directory.resolve("absent"), key), "absent: no such file");
    refuses(TLSContext.builder().pem(directory, key), "Is a directory");
    refuses(TLSContext.builder().trust(Pki.file(directory, "")), "no PEM certificate");
    refuses(TLSContext.builder().trust(Files.createTempDirectory(directory, "")), "has no .pem");
    refuses(TLSContext.builder().trust(Pki.file(directory, " ".repeat(5 << 20))), "larger than");
    refuses(
        Pki.ROOT.issue("weak", Pki.keys("RSA", 1024), DAY, "a").context(directory), "too small");
  }

  @Test
  void refusesToServeWithoutWhatItNeeds() throws Exception {
    assertThatThrownBy(() -> serve(TLSContext.builder().build()))
        .hasMessageContaining("needs a pem or pkcs12");
    assertThatThrownBy(() -> serve(server().peerVerification(PeerVerification.PEER).build()))
        .hasMessageContaining("needs trust");
  }

  @Test
  void prefersTls13AndAcceptsTls12UnlessToldNotTo() throws Exception {
    serve(server().build());
    assertThat(connect(null).ask("session")).isEqualTo("TLSv1.3 TLS_AES_128_GCM_SHA256");
    assertThat(connectWithTls12(null).ask("session"))
        .isEqualTo("TLSv1.2 TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256");
    serve(server().minVersion(TLSContext.Version.TLS_1_3).build());
    assertThatThrownBy(() -> connectWithTls12(null).ask("session"))
        .hasMessageContaining("protocol_version");
  }

  @Test
  void usesOnlyTheChosenCiphers() throws Exception {
    serve(server().ciphers("TLS_CHACHA20_POLY1305_SHA256").build());
    assertThat(connect(null).ask("session")).isEqualTo("TLSv1.3 TLS_CHACHA20_POLY1305_SHA256");
    assertThatThrownBy(() -> connectWithTls12(null).ask("session"))
        .isInstanceOf(SSLException.class);
    serve(server().ciphers("ECDHE-ECDSA-AES256-GCM-SHA384").build());
    assertThat(connect(null).ask("session"))
        .isEqualTo("TLSv1.2 TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384");
    refuses(
        server().ciphers("TLS_AES_128_GCM_SHA256", "TLS_TYPO"), "TLS_TYPO: OpenSSL has no such");
    refuses(server().ciphers("AES128-SHA", "TYPO"), "TYPO: OpenSSL has no such");
    refuses(server().ciphers("ALL:@SECLEVEL=0"), "by itself");
    refuses(server().ciphers(), "none of the ciphers");
  }

  /** With our own client, since a JDK's security policy may rule these out. */
  @Test
  void servesDheCiphers() throws Exception {
    String dhe = "DHE-RSA-AES128-GCM-SHA256";
    serve(RSA.context(directory).ciphers(dhe).build());
    TLSContext tls = TLSContext.builder().trust(Pki.ROOT.chainFile(directory)).ciphers(dhe).build();
    var address = new InetSocketAddress("localhost", listener.address().getPort());
    assertThat(own(TLSSocket.connect(address, tls)).handshake())
        .hasToString("TLSv1.2 TLS_DHE_RSA_WITH_AES_128_GCM_SHA256");
    assertThat(log).isEmpty();
  }

  @Test
  void tellsAClientWithTwoIdentitiesWhichToShow() throws Exception {
    Pki other = Pki.authority("other");
    Pki[] identities = {Pki.ROOT.issue("ours", "a"), other.issue("theirs", "a")};
    for (String version : List.of("TLSv1.2", "TLSv1.3")) {
      assertThat(admitted(version, Pki.ROOT.chainPem(), identities)).isEqualTo("CN=ours");
      assertThat(admitted(version, other.chainPem(), identities)).isEqualTo("CN=theirs");
      assertThat(admitted(version, identities[0].chainPem(), identities)).isEqualTo("CN=ours");
      assertThat(admitted(version, identities[1].chainPem(), identities)).isEqualTo("CN=theirs");
    }
  }

  @Test
  void admitsClientsWhenItTrustsMoreAuthoritiesThanItCanName() throws Exception {
    var trusted = new StringBuilder();
    for (int i = 0; i < 20; i++) {
      trusted.append(Pki.authority(i + (",OU=" + "u".repeat(60)).repeat(60)).chainPem());
    }
    assertThat(admitted("TLSv1.3", trusted + Pki.ROOT.chainPem(), Pki.SERVER))
        .isEqualTo("CN=server");
  }

  /** Whom a server that trusts these certificates takes a client for. */
  private String admitted(String version, String trusted, Pki... identities) throws Exception {
    serve(
        server()
            .trust(Pki.file(directory, trusted))
            .peerVerification(PeerVerification.PEER)
            .build());
    Client client = own(new Client(listener.address(), Pki.jdkWith(identities), 0));
    client.ssl().setEnabledProtocols(new String[] {version});
    return client.ask("who");
  }

  @Test
  void warnsByNameOfEachSettingThatHasNoEffect() throws Exception {
    Path root = Pki.ROOT.chainFile(directory);
    String revoked = "-----BEGIN X509 CRL-----\nAAAA\n-----END X509 CRL-----\n";
    Path withList = Pki.file(directory, Pki.ROOT.chainPem() + revoked);
    Path roots = Files.createDirectory(directory.resolve("roots"));
    Pki.ROOT.chainFile(roots);
    Files.writeString(roots.resolve("root.crl"), revoked);
    String newer = "TLS_AES_128_GCM_SHA256";

    warns(server().trust(root), "trust has no effect on a server unless peer-verification");
    warns(server().trust(root).peerVerification(PeerVerification.NONE), "trust has no effect");
    warns(server().trust(root).peerVerification(PeerVerification.FQDN), "checks no client's name");
    warns(server().trust(withList).peerVerification(PeerVerification.PEER), withList + " has no");
    warns(server().trust(roots).peerVerification(PeerVerification.PEER), "root.crl has no effect");
    warns(server().allowSanWildcards(false), "allow-san-wildcards has no effect");
    warns(server().passphrase("sesame"), "is not encrypted");
    warns(server().ciphers(newer, "PSK-AES128-GCM-SHA256"), "PSK-AES128-GCM-SHA256 is not used");
    warns(server().ciphers(newer, "NULL-SHA256"), "NULL-SHA256 is not used");
    warns(server().ciphers("ECDHE-RSA-AES128-GCM-SHA256"), "none of those for TLS 1.2 suits");
    warns(
        server().ciphers(newer, "AES128-SHA").minVersion(TLSContext.Version.TLS_1_3),
        "AES128-SHA is not used");
    serve(
        server()
            .trust(root)
            .peerVerification(PeerVerification.PEER)
            .minVersion(TLSContext.Version.TLS_1_3)
            .build());
    assertThat(log).isEmpty();
    refuses(server().ciphers("SRP-AES-128-CBC-SHA"), "none of the ciphers");
  }

  private void warns(TLSContext.Builder builder, String words) throws IOException {
    TLSContext tls = builder.build();
    tls.reload();
    new TCPListener(LOOPBACK, PARAMS, tls).close();
    assertThat(log).singleElement().asString().startsWith("WARNING").contains(words);
    log.clear();
  }

  @Test
  void goesOnWithAStalledReplyAfterTheClientUpdatesItsKeys() throws Exception {
    serve(server().build());
    Client client = own(new Client(listener.address(), Pki.jdk(null), 64 << 10));
    client.send("noise " + Script.NOISE.length + "\n");
    assertThat((byte) client.in.read()).isEqualTo(Script.NOISE[0]);
    for (int i = 0; i < 3; i++) {
      long received = listener.stats().received();
      client.ssl().startHandshake(); // In TLS 1.3, a key update that asks for one in return.
      client.send("echo a\n");
      eventually(() -> listener.stats().received() > received || !script.reasons.isEmpty());
    }
    byte[] rest = Arrays.copyOfRange(Script.NOISE, 1, Script.NOISE.length);
    assertThat(Arrays.mismatch(client.in.readNBytes(rest.length), rest)).isEqualTo(-1);
    assertThat(client.send("quit\n").rest()).isEqualTo("a\n".repeat(3));
  }

  @Test
  void dropsAClientThatUpdatesItsKeysOnAndOnAndReadsNothing() throws Exception {
    serve(server().build());
    Client client = own(new Client(listener.address(), Pki.jdk(null), 64 << 10));
    client.send("noise " + Script.NOISE.length + "\n");
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 200_000; i++) {
                client.ssl().startHandshake();
              }
            })
        .isInstanceOf(IOException.class);
    eventually(() -> script.reasons.equals(List.of(CloseReason.BROKEN)));
  }

  @Test
  void negotiatesAlpnInTheServersOrder() throws Exception {
    script.commands.put("alpn", c -> c.send(c.tls().orElseThrow().applicationProtocol() + "\n"));
    serve(server().applicationProtocols("h2", "http/1.1").build());
    assertThat(offering("http/1.1", "h2").ask("alpn")).isEqualTo("Optional[h2]");
    assertThat(offering().ask("alpn")).isEqualTo("Optional.empty");
    assertThatThrownBy(() -> offering("imap").ask("alpn"))
        .hasMessageContaining("no_application_protocol");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void admitsOnlyClientsWithAValidTrustedCertificate(boolean tls12) throws Exception {
    Path roots = Files.createDirectory(directory.resolve("roots"));
    Pki.ROOT.chainFile(roots);
    Files.writeString(roots.resolve("README"), "not a certificate");
    TLSContext tls = server().trust(roots).peerVerification(PeerVerification.PEER).build();
    Pki expired = Pki.ROOT.issue("expired", Pki.keys("EC", 256), DAY.negated(), "a");
    // Its authority has the trusted one's name, or the client would not show it at all.
    Pki stranger = Pki.authority("root").issue("stranger", "a");

    for (Pki identity : Arrays.asList(null, expired, stranger)) {
      serve(tls);
      assertThatThrownBy(() -> (tls12 ? connectWithTls12(identity) : connect(identity)).ask("who"))
          .isInstanceOf(IOException.class);
      listener.close();
    }
    assertThat(script.reasons).isEmpty();
    assertThat(log)
        .satisfiesExactly(
            line -> assertThat(line).contains("did not return a certificate"),
            line -> assertThat(line).contains("certificate has expired"),
            line -> assertThat(line).contains("certificate signature failure"));
    serve(tls);
    Pki good = Pki.ROOT.issue("client", "a");
    assertThat((tls12 ? connectWithTls12(good) : connect(good)).ask("who")).isEqualTo("CN=client");
  }

  @Test
  void timesOutHandshakesThatStallAndDropsOtherProtocols() throws Exception {
    serve(server().handshakeTimeout(Duration.ofMillis(100)).build());
    Client silent = own(new Client(listener.address(), null, 0));
    Client stalled = own(new Client(listener.address(), null, 0)).send("\u0016\u0003\u0001");
    assertThat(silent.rest() + stalled.rest()).isEmpty();
    serve(server().build());
    assertThat(own(new Client(listener.address(), null, 0)).send("GET / HTTP/1.0\r\n\r\n").rest())
        .isEmpty();
    assertThat(log).singleElement().asString().contains("http request");
    assertThat(script.reasons).isEmpty();
  }

  @Test
  void renewsItsCertificateUnderTrafficAndKeepsTheLastGoodOne() throws Exception {
    Path file = Pki.file(directory, Pki.SERVER.chainPem() + Pki.SERVER.keyPem());
    TLSContext tls =
        TLSContext.builder().pem(file, file).reloadInterval(Duration.ofNanos(1)).build();
    serve(tls);
    Client steady = connect(null);
    assertThat(steady.ask("echo a")).isEqualTo("a");
    var done = new AtomicBoolean();
    Future<?> traffic =
        background(
            () -> {
              for (int i = 0; i < 100_000 && !done.get(); i++) {
                assertThat(steady.ask("echo " + i)).isEqualTo("" + i);
              }
              return null;
            });

    Pki renewed = Pki.ROOT.issue("renewed", "localhost");
    Files.writeString(file, renewed.chainPem() + renewed.keyPem());
    assertThat(presented()).isEqualTo(renewed.chain());
    System.gc(); // The replaced context may now be freed under the steady connection.

    Files.writeString(file, RSA.chainPem() + renewed.keyPem());
    assertThat(presented()).isEqualTo(renewed.chain());
    assertThat(log).anyMatch(line -> line.matches("WARNING .*does not match.*last good.*"));
    Files.delete(file);
    assertThatThrownBy(tls::reload).hasMessageContaining("no such file");
    assertThat(presented()).isEqualTo(renewed.chain());
    done.set(true);
    traffic.get();
    assertThat(steady.ask("echo b")).isEqualTo("b");
  }

  @Test
  void reloadsOnlyOnRequestWithoutAnInterval() throws Exception {
    Path file = Pki.file(directory, Pki.SERVER.chainPem() + Pki.SERVER.keyPem());
    TLSContext tls = TLSContext.builder().pem(file, file).reloadInterval(Duration.ZERO).build();
    serve(tls);
    Files.writeString(file, RSA.chainPem() + RSA.keyPem());
    assertThat(presented()).isEqualTo(Pki.SERVER.chain());
    tls.reload();
    assertThat(presented()).isEqualTo(RSA.chain());
  }

  static String encryptedKey(Pki pki) throws Exception {
    var cipher =
        new JceOpenSSLPKCS8EncryptorBuilder(PKCS8Generator.AES_256_CBC)
            .setProvider(BC)
            .setPassword("sesame".toCharArray());
    return Pki.pem(new JcaPKCS8Generator(pki.keys().getPrivate(), cipher.build()));
  }

  private void servesWith(Pki pki, String key, String form) throws Exception {
    assertThat(key).contains(form);
    var builder = TLSContext.builder().pem(pki.chainFile(directory), Pki.file(directory, key));
    serve(builder.passphrase("sesame").build());
    assertThat(presented()).isEqualTo(pki.chain());
  }

  private static void refuses(TLSContext.Builder builder, String words) {
    assertThatThrownBy(builder::build).isInstanceOf(SSLException.class).hasMessageContaining(words);
  }

  private TLSContext.Builder server() throws IOException {
    return Pki.SERVER.context(directory);
  }

  private void serve(TLSContext tls) throws IOException {
    script.commands.put("session", c -> c.send(c.tls().orElseThrow() + "\n"));
    script.commands.put(
        "who",
        c ->
            c.send(
                c.tls().orElseThrow().peerCertificate().orElseThrow().getSubjectX500Principal()
                    + "\n"));
    listener = own(new TCPListener(LOOPBACK, PARAMS, tls));
    listener.start(script);
  }

  private Client connect(Pki identity) throws Exception {
    return own(new Client(listener.address(), Pki.jdk(identity), 0));
  }

  private Client connectWithTls12(Pki identity) throws Exception {
    Client client = connect(identity);
    client.ssl().setEnabledProtocols(new String[] {"TLSv1.2"});
    return client;
  }

  private Client offering(String... protocols) throws Exception {
    Client client = connect(null);
    SSLParameters parameters = client.ssl().getSSLParameters();
    parameters.setApplicationProtocols(protocols);
    client.ssl().setSSLParameters(parameters);
    return client;
  }

  private List<?> presented() throws Exception {
    Client client = connect(null);
    assertThat(client.ask("echo a")).isEqualTo("a");
    return List.of(client.ssl().getSession().getPeerCertificates());
  }
}
