package io.kvlite.cli.rdb;

/** Where an {@link RdbReader} puts a snapshot's keys, an element at a time. */
interface RdbSink {
  void begin(RdbKey key, RdbKey.ValueType type);

  /**
   * Adds to the key that has begun, in the words of its type's command: a value, a member, a field
   * and its value, or a score and its member.
   */
  void add(byte[]... words);

  void end();

  /**
   * Names something that cannot be held.
   *
   * @param kind what is lost, in the plural
   */
  void leaveOut(String kind, String name);
}
