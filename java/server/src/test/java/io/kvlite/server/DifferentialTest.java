package io.kvlite.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.server.Wire.Value;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same requests go to a real Redis and to us, and the replies must be the same. */
class DifferentialTest extends ServerFixture {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomCommands(boolean password) throws IOException {
    RedisServer.Builder builder = RedisServer.builder(path());
    Wire first = start(password ? builder.password(Differential.PASSWORD) : builder);
    new Differential(dir, password, 1).run(15_000, first, connect());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomPipelines(boolean sync) throws IOException {
    Wire first = start(RedisServer.builder(path()).sync(sync));
    new Differential(dir, false, 30).run(8_000, first, connect());
  }

  @Test
  void everyCommandOnTheDataIsAmongTheRandomOnes() throws IOException {
    List<String> onData =
        start().call("COMMAND").items().stream()
            .filter(command -> command.items().get(2).toString().matches(".*(readonly|write).*"))
            .map(command -> command.items().get(0).text())
            .toList();
    assertThat(onData).hasSizeGreaterThan(140);
    assertThat(RandomCommands.names()).containsAll(onData);
  }

  @Test
  void inlineAndMalformedRequests() throws IOException {
    start();
    List<String> inputs =
        List.of(
            "\r\n\nPING\n  echo \t a  \r\n*0\r\n*-5\r\n",
            "echo \"a b\\x41\\xZ\\n\\r\\t\\b\\a\\q\\\"\"\r\necho a'b \\'\\n'\r\necho \"\"\r\n",
            "echo \"a\r\n",
            "echo 'a'b\r\n",
            "echo \"a\\\r\n",
            "x".repeat(200) + " " + "a".repeat(100) + " " + "b".repeat(100) + " c\r\n",
            "*x\r\n",
            "*\r\n",
            "*3000000000\r\n",
            "*1\r\n+a\r\n",
            "*1\r\n\r\n",
            "*1\r\n$-1\r\n",
            "*1\r\n$04\r\n",
            "*1\r\n$99999999999\r\n",
            "POST / HTTP/1.1\r\n",
            "Host: localhost\r\n");
    try (var redis = RealRedis.start(dir)) {
      for (String input : inputs) {
        try (var theirs = new Wire(redis.port())) {
          assertThat(connect().send(input + "QUIT\r\n").rest())
              .as(input)
              .isEqualTo(theirs.send(input + "QUIT\r\n").rest());
        }
      }
    }
  }

  @Test
  void theTableHasRedissAritiesAndKeys() throws IOException {
    Wire ours = start();
    List<Value> names = ours.call("COMMAND", "LIST").items();
    assertThat(names).hasSizeGreaterThan(60);
    try (var redis = RealRedis.start(dir);
        var theirs = new Wire(redis.port())) {
      for (Value name : names) {
        if (name.text().matches("client\\|setinfo|command\\|list")) {
          continue; // One came with Redis 7.2, and the other takes no filter here.
        }
        List<Value> actual = ours.call("COMMAND", "INFO", name.text()).items().get(0).items();
        List<Value> expected = theirs.call("COMMAND", "INFO", name.text()).items().get(0).items();
        assertThat(actual).hasSameSizeAs(expected);
        assertThat(actual.subList(0, 2)).isEqualTo(expected.subList(0, 2));
        assertThat(actual.subList(3, 6)).as(name.text()).isEqualTo(expected.subList(3, 6));
        assertThat(actual.get(2).items())
            .as(name.text())
            .isEqualTo(
                expected.get(2).items().stream()
                    .filter(flag -> flag.text().matches("readonly|write|admin|no_auth"))
                    .toList());
      }
    }
  }
}
