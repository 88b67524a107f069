/** The bytes of the built-in codecs, which sort as their objects do (docs/file-format.md). */
@NullMarked
package io.kvlite.internal.codec;

import org.jspecify.annotations.NullMarked;
