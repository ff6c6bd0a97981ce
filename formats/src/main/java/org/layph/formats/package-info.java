/** Reads graphs, features and updates from files and streams, writes them, and generates them from a seed. */
@NullMarked
package org.layph.formats;

import org.jspecify.annotations.NullMarked;
