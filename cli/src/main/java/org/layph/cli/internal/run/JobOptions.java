package org.layph.cli.internal.run;

import org.layph.cli.internal.options.EngineOptions;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.options.LiveOptions;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.options.ParentsOption;
import org.layph.cli.internal.options.StreamOptions;
import org.layph.cli.internal.options.UpdateOptions;
import picocli.CommandLine.Mixin;

/** The options that {@code run} and {@code resume} share. */
final class JobOptions {
    @Mixin
    final UpdateOptions updates = new UpdateOptions();

    @Mixin
    final LiveOptions live = new LiveOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    @Mixin
    final ParentsOption parents = new ParentsOption();

    @Mixin
    final StreamOptions streaming = new StreamOptions();

    @Mixin
    final EngineOptions engine = new EngineOptions();

    @Mixin
    final GraphOptions reading = new GraphOptions();

    boolean namesTopic() {
        return updates.isTopic() || streaming.changesTopic().isPresent();
    }

    /** The last of the early checks, since it may wait for a broker. */
    void checkLive() {
        live.check(updates, streaming.changesTopic());
    }
}
