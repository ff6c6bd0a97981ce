/** The strategies that choose hosts. */
@NullMarked
package org.layph.replication.internal;

import org.jspecify.annotations.NullMarked;
