/** The rows and lines that a run writes: results, changes and statistics. */
@NullMarked
package org.layph.cli.internal.output;

import org.jspecify.annotations.NullMarked;
