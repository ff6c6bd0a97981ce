package org.layph.cli.internal.run;

import org.layph.cli.internal.options.EngineOptions;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.options.LiveOptions;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.options.ParentsOption;
import org.layph.cli.internal.options.StreamOptions;
import org.layph.cli.internal.options.UpdateOptions;
import picocli.CommandLine.Mixin;

/** The options that {@code run}, {@code resume} and {@code serve} share. */
public final class JobOptions {
    @Mixin
    public final UpdateOptions updates = new UpdateOptions();

    @Mixin
    public final LiveOptions live = new LiveOptions();

    @Mixin
    public final OutputOptions output = new OutputOptions();

    @Mixin
    public final ParentsOption parents = new ParentsOption();

    @Mixin
    public final StreamOptions streaming = new StreamOptions();

    @Mixin
    public final EngineOptions engine = new EngineOptions();

    @Mixin
    public final GraphOptions reading = new GraphOptions();

    boolean namesTopic() {
        return updates.isTopic() || streaming.changesTopic().isPresent();
    }

    /** The last of the early checks, since it may wait for a broker. */
    public void checkLive() {
        live.check(updates, streaming.changesTopic());
    }
}
