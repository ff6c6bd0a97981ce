/** The random models behind the generators. */
@NullMarked
package org.layph.formats.internal.generate;

import org.jspecify.annotations.NullMarked;
