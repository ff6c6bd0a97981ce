/** One reader for each graph format, and the detection that picks it. */
@NullMarked
package org.layph.formats.internal.graph;

import org.jspecify.annotations.NullMarked;
