package io.kvlite.cli.rdb;

import java.io.IOException;

/** Why a snapshot cannot be read to its end. */
final class BadRdb extends IOException {
  private static final long serialVersionUID = 1;

  BadRdb(String message) {
    super(message);
  }

  static BadRdb damaged(String how) {
    return new BadRdb("the snapshot is damaged: " + how);
  }
}
