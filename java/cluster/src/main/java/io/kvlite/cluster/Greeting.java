package io.kvlite.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.ratis.thirdparty.io.grpc.MethodDescriptor;
import org.apache.ratis.thirdparty.io.grpc.ServerServiceDefinition;
import org.apache.ratis.thirdparty.io.grpc.stub.ServerCalls;

/**
 * What two nodes tell each other beside Raft, in a call of its own on the peers' port. The answer
 * to a greeting is a greeting. A later release may add fields at the end.
 *
 * @param from the sender's name; empty from a command
 * @param to the name of the node that it is meant for
 * @param cluster the sender's cluster, if it counts that node among the members
 * @param knownLevel the highest feature level that the sender's release has
 * @param usedLevel the level that the sender's replica has reached
 * @param time the sender's own clock, in milliseconds since 1970
 */
record Greeting(
    String from, String to, Optional<UUID> cluster, int knownLevel, int usedLevel, long time) {
  private static final String SERVICE = "kvlite.Peer";

  static final MethodDescriptor<Greeting, Greeting> METHOD =
      MethodDescriptor.newBuilder(new GreetingMarshaller(), new GreetingMarshaller())
          .setType(MethodDescriptor.MethodType.UNARY)
          .setFullMethodName(MethodDescriptor.generateFullMethodName(SERVICE, "Greet"))
          .build();

  static ServerServiceDefinition service(UnaryOperator<Greeting> answer) {
    return ServerServiceDefinition.builder(SERVICE)
        .addMethod(
            METHOD,
            ServerCalls.asyncUnaryCall(
                (greeting, reply) -> {
                  reply.onNext(answer.apply(greeting));
                  reply.onCompleted();
                }))
        .build();
  }

  private static final class GreetingMarshaller implements MethodDescriptor.Marshaller<Greeting> {
    @Override
    public InputStream stream(Greeting greeting) {
      var bytes = new ByteArrayOutputStream();
      try (var out = new DataOutputStream(bytes)) {
        out.writeUTF(greeting.from);
        out.writeUTF(greeting.to);
        out.writeUTF(greeting.cluster.map(UUID::toString).orElse(""));
        out.writeInt(greeting.knownLevel);
        out.writeInt(greeting.usedLevel);
        out.writeLong(greeting.time);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new ByteArrayInputStream(bytes.toByteArray());
    }

    @Override
    public Greeting parse(InputStream bytes) {
      var in = new DataInputStream(bytes);
      try {
        return new Greeting(
            in.readUTF(),
            in.readUTF(),
            Optional.of(in.readUTF()).filter(id -> !id.isEmpty()).map(UUID::fromString),
            in.readInt(),
            in.readInt(),
            in.readLong());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
