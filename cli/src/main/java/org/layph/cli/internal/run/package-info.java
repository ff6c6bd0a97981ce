/** {@code layph run} and {@code layph resume}: one job that takes queries through a stream, on one machine or on Spark. */
@NullMarked
package org.layph.cli.internal.run;

import org.jspecify.annotations.NullMarked;
