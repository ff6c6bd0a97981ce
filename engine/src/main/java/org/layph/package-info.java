/** The entry point: {@link org.layph.Layph} owns a graph and keeps {@link org.layph.Query queries} on it current. */
@NullMarked
package org.layph;

import org.jspecify.annotations.NullMarked;
