/** Parquet files as tables of edges and of results. {@code layph-formats} finds this module as a service. */
@NullMarked
package org.layph.parquet.internal;

import org.jspecify.annotations.NullMarked;
