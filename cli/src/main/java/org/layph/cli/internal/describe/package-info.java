/** The commands that describe a program, a graph's layers or the command line itself. */
@NullMarked
package org.layph.cli.internal.describe;

import org.jspecify.annotations.NullMarked;
