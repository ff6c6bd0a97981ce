/** Writers of results and edge lists, and output files that appear whole or not at all. */
@NullMarked
package org.layph.formats.internal.output;

import org.jspecify.annotations.NullMarked;
