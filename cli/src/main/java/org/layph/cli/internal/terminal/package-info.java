/** What every command has in common: the standard streams, output files, signals, and the one line that a failure becomes. */
@NullMarked
package org.layph.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
