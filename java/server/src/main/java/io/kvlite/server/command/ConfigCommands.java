package io.kvlite.server.command;

import static io.kvlite.server.command.Command.Flag.ADMIN;
import static io.kvlite.server.command.Command.local;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kvlite.server.command.ServerSettings.ConfigParameter;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** CONFIG, over the {@link ServerSettings}. */
final class ConfigCommands {
  static final List<Command> COMMANDS =
      List.of(
          local("config|get", -3, ConfigCommands::get, ADMIN),
          local("config|set", -4, ConfigCommands::set, ADMIN),
          local("config|resetstat", 2, ConfigCommands::resetstat, ADMIN));

  private ConfigCommands() {}

  private static Reply get(Client client, Request request) {
    Map<String, ConfigParameter> chosen = new TreeMap<>();
    for (byte[] pattern : request.from(2)) {
      String lowered = new String(pattern, ISO_8859_1).toLowerCase(Locale.ROOT);
      Glob glob = new Glob(lowered.getBytes(ISO_8859_1));
      client.context.settings.byName().entrySet().stream()
          .filter(parameter -> glob.matches(parameter.getKey().getBytes(ISO_8859_1)))
          .forEach(parameter -> chosen.put(parameter.getKey(), parameter.getValue()));
    }
    List<Reply> items = new ArrayList<>();
    chosen.forEach(
        (name, parameter) -> {
          items.add(Reply.bulk(name));
          items.add(Reply.bulk(parameter.value().get().toString()));
        });
    return Reply.map(items);
  }

  /** It changes all the parameters or none. */
  private static Reply set(Client client, Request request) {
    if (request.size() % 2 != 0) {
      throw Refusal.syntax();
    }
    ServerSettings settings = client.context.settings;
    Map<String, Runnable> changes = new LinkedHashMap<>();
    for (int i = 2; i < request.size(); i += 2) {
      ConfigParameter parameter = settings.byName().get(request.word(i));
      if (parameter == null) {
        throw new Refusal(
            "ERR Unknown option or number of arguments for CONFIG SET - '"
                + request.quote(i)
                + "'");
      }
      try {
        Runnable change = parameter.change().apply(new String(request.get(i + 1), ISO_8859_1));
        if (changes.put(request.word(i), change) != null) {
          throw failed(request, i, "duplicate parameter");
        }
      } catch (IllegalArgumentException e) {
        throw failed(request, i, String.valueOf(e.getMessage()));
      }
    }
    synchronized (settings) {
      changes.values().forEach(Runnable::run);
    }
    return Reply.OK;
  }

  private static Refusal failed(Request request, int index, String reason) {
    return new Refusal(
        "ERR CONFIG SET failed (possibly related to argument '%s') - %s"
            .formatted(request.quote(index), reason));
  }

  private static Reply resetstat(Client client, Request request) {
    client.context.gauges.reset(client.context);
    return Reply.OK;
  }
}
