/*
 * Mappings of files whose faults do not end the process. Each system has its own mapping.c.
 *
 * A mapped page that cannot be had, because the file was cut short or the disk failed, turns into
 * a page of zeroes that belongs to no file, and sets its owner's flag. So whoever has read or
 * written through a mapping must look at the flag afterwards, before trusting the result.
 */
#ifndef KVLITE_MAPPING_H
#define KVLITE_MAPPING_H

#include <stdatomic.h>

#include "base/bytes.h"
#include "kvlite/file.h"

/*
 * Maps the start of a file, which may be shorter. NULL, with errno set, if that cannot be done. In
 * a mapping that is not writable, a missing page is read without its neighbours.
 */
uint8_t *mapping_open(const kvl_file *file, size_t size, bool writable, atomic_int *faulted);
void mapping_close(uint8_t *start, size_t size);

/* Starts reading a part from the disk in one request. Only a hint. */
void mapping_will_need(const uint8_t *start, size_t size);

/* Whether an address can be read without going to the disk. */
bool mapping_is_cached(const uint8_t *address);

/* Whether a fault in code that a JVM compiled is handled so too. */
bool mapping_guards_java(void);

#endif
