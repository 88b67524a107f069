package io.kvlite.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** A source of files in the formats of KVSQLite and dodo. Each gives the same databases. */
enum Originals {
  /** Written here, by the SQLite shell and the JDK's cipher, with no code of kvlite's. */
  IMITATED {
    @Override
    Path write(String name, Path file) throws IOException, InterruptedException {
      Needs.program("sqlite3");
      Child.Result result = Child.run(List.of("sqlite3", file.toString(), SCRIPTS.get(name)));
      assertThat(result.exit()).as(result.err()).isZero();
      return file;
    }

    @Override
    List<Sealed> encStrings() throws GeneralSecurityException {
      return List.of(
          seal("short", "short".repeat(7), "a short key is repeated"),
          seal("short", "short" + "#".repeat(27), "early releases padded it"),
          seal("x", "x".repeat(32), ""),
          seal("0123456789".repeat(4), "0123456789".repeat(4), "a long key is cut"),
          seal("clé", "clé".repeat(8), "Zoë 数据😀"));
    }
  },

  /** Written by the programs themselves. They are an extra, which may lie beside the checkout. */
  GENUINE {
    @Override
    Path write(String name, Path file) throws IOException {
      return Files.write(file, Files.readAllBytes(BESIDE.resolve(name)));
    }

    @Override
    List<Sealed> encStrings() throws IOException {
      return Files.readAllLines(BESIDE.resolve("enc-strings.tsv")).stream()
          .skip(1)
          .map(row -> row.split("\t", -1))
          .map(cells -> new Sealed(cells[0], cells[1], cells[2]))
          .toList();
    }
  };

  record Sealed(String key, String plain, String enc) {}

  private static final Path BESIDE = Child.ROOT.resolve("../shared/interop");
  private static final String KVTABLE = "CREATE TABLE KVTable(key PRIMARY KEY, value);";

  private static final Map<String, String> SCRIPTS =
      Map.of(
          "kvsqlite-string-string.db",
          KVTABLE
              + """
              INSERT INTO KVTable SELECT column1 || char(0), column2 || char(0) FROM (VALUES
                ('greeting', 'hello'), ('empty', ''), ('', 'empty key'), ('Zoë', '数据😀'),
                ('twice', '2'))
              """,
          "kvsqlite-long-double.db",
          KVTABLE
              + """
              INSERT INTO KVTable VALUES
                (256, 1e300), (-1, -0.5), (9223372036854775807, 3.14), (0, 3.0)
              """,
          "kvsqlite-bytes-bytes.db",
          KVTABLE + "INSERT INTO KVTable VALUES (x'80', x''), (x'0001', x'ff00fe')",
          "dodo-kvstore.db",
          """
          PRAGMA journal_mode = WAL;
          CREATE TABLE kvstore(key TEXT NOT NULL PRIMARY KEY, value NOT NULL,
            modified NUMBER NOT NULL DEFAULT ((julianday('now') - 2440587.5) * 86400.0),
            updates INTEGER NOT NULL DEFAULT 0);
          INSERT INTO kvstore(key, value, updates) VALUES ('name', 'dodo', 0), ('Name', 'Zoë', 0),
            ('pi', 3.14, 0), ('answer', 42, 0), ('blob', x'0001ff', 0), ('counter', 3, 3)
          """);

  static List<Originals> available() {
    return Files.isDirectory(BESIDE) ? List.of(IMITATED, GENUINE) : List.of(IMITATED);
  }

  /** Writes the database of that name to a file, and returns the file. */
  abstract Path write(String name, Path file) throws IOException, InterruptedException;

  abstract List<Sealed> encStrings() throws IOException, GeneralSecurityException;

  /** dodo stores an IV of 16 bytes, of which the first 12 are the nonce. */
  private static Sealed seal(String key, String stretched, String plain)
      throws GeneralSecurityException {
    byte[] iv = new byte[16];
    new SecureRandom().nextBytes(iv);
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        Cipher.ENCRYPT_MODE,
        new SecretKeySpec(stretched.getBytes(UTF_8), 0, 32, "AES"),
        new GCMParameterSpec(128, iv, 0, 12));
    byte[] sealed = cipher.doFinal(plain.getBytes(UTF_8));
    int tag = sealed.length - 16;
    Base64.Encoder base64 = Base64.getEncoder();
    String enc =
        "ENC[cipher:EVP_aes_256_gcm,data:%s,iv:%s,tag:%s]"
            .formatted(
                base64.encodeToString(Arrays.copyOf(sealed, tag)),
                base64.encodeToString(iv),
                base64.encodeToString(Arrays.copyOfRange(sealed, tag, sealed.length)));
    return new Sealed(key, plain, enc);
  }
}
