/** What readers throw. It has types of its own so that they do not depend on the public package, which depends on them. */
@NullMarked
package org.layph.formats.internal.fault;

import org.jspecify.annotations.NullMarked;
