/** Keeps users' threads and callbacks from seeing or stopping a batch half way. */
@NullMarked
package org.layph.internal.access;

import org.jspecify.annotations.NullMarked;
