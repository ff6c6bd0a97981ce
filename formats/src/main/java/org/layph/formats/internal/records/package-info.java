/** Typed records from JSON and Parquet. They are written out as CSV, so that the rules for tables hold for them too. */
@NullMarked
package org.layph.formats.internal.records;

import org.jspecify.annotations.NullMarked;
