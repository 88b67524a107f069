/*
 * kvlite's C layer: mechanism over SQLite, OpenSSL and the kernel. Policy and threads belong to the
 * caller. These conventions hold for every function unless its comment says otherwise.
 *
 * Results   Zero or more is success. A negative result is a failure, one of:
 *             -errno                      from the operating system
 *             KVL_E...                    from this layer
 *             KVL_ESQLITE - result code   from SQLite (the extended code)
 * Handles   Opaque. A _new function returns NULL only when memory runs out. A handle serves one
 *           thread at a time, and is freed once, after its children.
 * Bytes     A pointer and a length, borrowed for the call. Text is UTF-8, needs no terminator and
 *           may hold NUL. The pointer may be NULL when the length is zero.
 * Output    A function that fills `out` writes at most `capacity` bytes and returns the size of the
 *           whole result, which may be larger.
 * Numbers   In packed buffers they are little-endian and unaligned.
 */
#ifndef KVLITE_H
#define KVLITE_H

#include "kvlite/base.h"
#include "kvlite/crypto.h"
#include "kvlite/file.h"
#include "kvlite/kdf.h"
#include "kvlite/pages.h"
#include "kvlite/poll.h"
#include "kvlite/socket.h"
#include "kvlite/sql.h"
#include "kvlite/store.h"
#include "kvlite/table.h"
#include "kvlite/tls.h"

#endif
