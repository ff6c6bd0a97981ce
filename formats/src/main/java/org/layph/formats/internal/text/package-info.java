/** From bytes to fields: decompression, encodings, lines, separators, numbers and times. */
@NullMarked
package org.layph.formats.internal.text;

import org.jspecify.annotations.NullMarked;
