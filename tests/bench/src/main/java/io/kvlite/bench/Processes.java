package io.kvlite.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** Other programs than JVMs. */
public final class Processes {
  private Processes() {}

  /** Waits for a process to end well, and returns its output. */
  public static String output(Process process) throws IOException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    int exit = process.onExit().join().exitValue();
    if (exit != 0) {
      throw new IOException("a program failed with exit status " + exit + ": " + output);
    }
    return output;
  }
}
