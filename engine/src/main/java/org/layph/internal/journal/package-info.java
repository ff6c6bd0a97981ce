/** The state folder: a write-ahead journal, checkpoints that trim it, and recovery from both. */
@NullMarked
package org.layph.internal.journal;

import org.jspecify.annotations.NullMarked;
