package io.kvlite.cli.console;

/** Ends the command with a message for the user and an exit status. */
public final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  private CommandFailure(int status, String message) {
    super(message);
    this.status = status;
  }

  public static CommandFailure of(String message) {
    return new CommandFailure(ExitStatus.FAILURE, message);
  }

  /** The command line is wrong. */
  public static CommandFailure usage(String message) {
    return new CommandFailure(ExitStatus.USAGE, message);
  }

  public static CommandFailure keyNotFound(String key) {
    return notFound("the key " + Escapes.quote(key) + " is not found");
  }

  public static CommandFailure notFound(String message) {
    return new CommandFailure(ExitStatus.NO, message);
  }
}
