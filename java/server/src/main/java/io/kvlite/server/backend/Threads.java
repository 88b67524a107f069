package io.kvlite.server.backend;

/** What the backend's own threads have in common. */
final class Threads {
  private Threads() {}

  /** Waits for a thread to end. An interrupt does not cut that short, but is kept. */
  static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
