#ifndef KVLITE_MEMORY_VFS_H
#define KVLITE_MEMORY_VFS_H

/* Registers the VFS that keeps files in memory, and returns its name; NULL on failure. */
const char *memory_vfs(void);

#endif
