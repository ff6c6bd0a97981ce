/** The running engine behind the routes: its one writer, its named queries, its subscribers and its metrics. */
@NullMarked
package org.layph.service.internal.live;

import org.jspecify.annotations.NullMarked;
