/** Which vertices stay on the upper layer and are replicated into the subgraphs that they touch. */
@NullMarked
package org.layph.replication;

import org.jspecify.annotations.NullMarked;
