package io.kvlite.internal.db.run;

/**
 * What the manifest says of a run's file. The file has no header: this is all it takes to read it.
 *
 * @param height how many levels of index blocks there are
 * @param indexSize the bytes in those blocks
 * @param filter {@link Extent#NONE} if there was no memory to make one
 */
record RunDescriptor(
    long number, long size, long keys, int height, long indexSize, Extent root, Extent filter) {}
