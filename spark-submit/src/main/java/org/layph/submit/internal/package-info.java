/** {@code layph run --spark}. */
@NullMarked
package org.layph.submit.internal;

import org.jspecify.annotations.NullMarked;
