/**
 * The {@code layph} command: options, subcommands, and what they print.
 *
 * <p>A command that needs only earlier modules is listed in {@link org.layph.cli.internal.RootCommand}. A later module
 * adds a {@link org.layph.cli.internal.Subcommand} or a {@link org.layph.cli.internal.LayersExtension} as a service.
 * Spark is never on the launcher's own class path; it joins through {@code LAYPH_CLASSPATH}.
 */
@NullMarked
package org.layph.cli.internal;

import org.jspecify.annotations.NullMarked;
