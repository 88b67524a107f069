package io.kvlite.cluster.state;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * The file that makes a database a replica as of one entry of the log.
 *
 * @param level the feature level that the cluster had reached, at which the state is written
 * @param fingerprint tells the data file that it belongs to from any other
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record ReplicaCheckpoint(int level, long index, long fingerprint, byte[] state) {

  void write(Path file) throws IOException {
    byte[] body =
        new StateEncoder().level(level).number(index).number(fingerprint).bytes(state).toBytes();
    ByteBuffer whole = ByteBuffer.allocate(Integer.BYTES + body.length);
    SyncedFiles.write(file, whole.putInt(checksum(ByteBuffer.wrap(body))).put(body).flip());
  }

  static ReplicaCheckpoint read(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    if (bytes.remaining() <= Integer.BYTES || bytes.getInt() != checksum(bytes.slice())) {
      throw damaged(file);
    }
    StateDecoder in = StateDecoder.open(bytes, file.toString());
    return new ReplicaCheckpoint(in.level(), in.number(), in.number(), in.bytes());
  }

  static IOException damaged(Path file) {
    return new IOException(file + " is damaged; wipe this node, and it will copy the others' data");
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
