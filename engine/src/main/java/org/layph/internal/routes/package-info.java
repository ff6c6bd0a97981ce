/** Point-to-point answers of one program, kept right through the batches. */
@NullMarked
package org.layph.internal.routes;

import org.jspecify.annotations.NullMarked;
