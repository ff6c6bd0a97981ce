/** {@code layph generate}. */
@NullMarked
package org.layph.cli.internal.generate;

import org.jspecify.annotations.NullMarked;
