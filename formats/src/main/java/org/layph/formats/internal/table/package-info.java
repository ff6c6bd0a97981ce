/** Edge lists, CSV and TSV: which column is what, and reading the rows. */
@NullMarked
package org.layph.formats.internal.table;

import org.jspecify.annotations.NullMarked;
