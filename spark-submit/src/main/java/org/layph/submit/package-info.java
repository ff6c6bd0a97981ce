/** An example of Structured Streaming, which the jar for spark-submit carries beside the {@code layph} command. */
@NullMarked
package org.layph.submit;

import org.jspecify.annotations.NullMarked;
