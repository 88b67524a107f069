package io.kvlite.server.backend;

import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;

/**
 * What a command does to the data: a function of the request, the keys and the time, which knows of
 * no connection. It may throw a {@link io.kvlite.server.resp.Refusal} only before its first write,
 * since a transaction goes on after one.
 */
public interface Operation {
  Reply apply(Request request, Keyspace keys);
}
