/** What the public entry points share with the readers, and the readers of updates, times and features. */
@NullMarked
package org.layph.formats.internal;

import org.jspecify.annotations.NullMarked;
