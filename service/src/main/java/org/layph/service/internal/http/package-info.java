/** The HTTP server, who may use it, and its routes. */
@NullMarked
package org.layph.service.internal.http;

import org.jspecify.annotations.NullMarked;
