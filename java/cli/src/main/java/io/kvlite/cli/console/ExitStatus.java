package io.kvlite.cli.console;

import io.kvlite.config.ConfigException;
import io.kvlite.crypto.DecryptException;
import io.kvlite.db.DBException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The exit statuses, and the one place that turns an exception into a status and a message. */
public final class ExitStatus {
  public static final int SUCCESS = 0;

  /** The key is not there, or the check failed. */
  public static final int NO = 1;

  public static final int USAGE = 2;
  public static final int FAILURE = 3;

  private ExitStatus() {}

  /** Says what went wrong and returns the status. Only a bug gets a stack trace. */
  public static int report(Throwable thrown, StandardStreams streams, String... arguments) {
    if (thrown instanceof ParameterException wrong) {
      streams.say(withoutSecrets(usage(wrong), arguments));
      return USAGE;
    }
    String message = message(thrown);
    if (message == null) {
      streams.say("internal error; please report it with this trace");
      thrown.printStackTrace(streams.err());
    } else {
      streams.say(message);
    }
    return thrown instanceof CommandFailure failure ? failure.status : FAILURE;
  }

  /** The words for an ordinary failure, or null for a bug. */
  private static @Nullable String message(Throwable thrown) {
    if (thrown instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return message(unchecked.getCause());
    } else if (thrown instanceof ExecutionException wrapped && wrapped.getCause() != null) {
      return message(wrapped.getCause());
    } else if (thrown instanceof NoSuchFileException missing) {
      return missing.getFile() + ": No such file or directory";
    } else if (thrown instanceof AccessDeniedException denied) {
      return denied.getFile() + ": Permission denied";
    } else if (thrown instanceof OutOfMemoryError) {
      return "out of memory; allow Java more, as with JAVA_OPTS=-Xmx4g";
    }
    boolean ordinary =
        thrown instanceof CommandFailure
            || thrown instanceof DBException
            || thrown instanceof ConfigException
            || thrown instanceof DecryptException
            || thrown instanceof IOException
            || thrown instanceof UnsatisfiedLinkError;
    return ordinary ? thrown.getMessage() : null;
  }

  private static String usage(ParameterException wrong) {
    String guess =
        wrong instanceof UnmatchedArgumentException unknown && !unknown.getSuggestions().isEmpty()
            ? "; did you mean " + unknown.getSuggestions().get(0) + "?"
            : "";
    String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
    return wrong.getMessage() + guess + " (see '" + command + " --help')";
  }

  /** picocli quotes the arguments that it cannot place. */
  private static String withoutSecrets(String message, String... arguments) {
    for (String argument : arguments) {
      int secret = argument.indexOf("val:");
      if (secret >= 0) {
        message = message.replace(argument.substring(secret), "val:...");
      }
    }
    return message;
  }
}
