/** The command {@code layph serve}: its options, its start and its end. */
@NullMarked
package org.layph.service.internal;

import org.jspecify.annotations.NullMarked;
