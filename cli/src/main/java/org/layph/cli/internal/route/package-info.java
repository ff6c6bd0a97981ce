/** {@code layph route}: answers between pairs of vertices. */
@NullMarked
package org.layph.cli.internal.route;

import org.jspecify.annotations.NullMarked;
