/** The groups of options that several commands share, and what each group builds. */
@NullMarked
package org.layph.cli.internal.options;

import org.jspecify.annotations.NullMarked;
