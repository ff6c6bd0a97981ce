/** The entry point of the {@code layph} command.
 *
 * <p>A command that needs only earlier modules is listed in {@link org.layph.cli.internal.RootCommand}. A later module adds a
 * {@link org.layph.cli.internal.terminal.Subcommand} or a {@link org.layph.cli.internal.describe.LayersExtension} as a service.
 * Spark is never on the archive's class path; it joins as a {@link org.layph.cli.internal.run.SparkRunner}. */
@NullMarked
package org.layph.cli.internal;

import org.jspecify.annotations.NullMarked;
