package org.layph.internal;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.layph.Mode;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.GraphView;
import org.layph.shortcuts.internal.Shortcuts;

/** Chooses a family's mode. */
final class ModeChoice {
    private static final double LARGEST_USEFUL_UPPER_SHARE = 0.6;
    private static final int FEWEST_ARCS_FOR_LAYERS = 20_000;

    private final Settings settings;
    private final GraphView view;
    private final Consumer<String> notices;
    private Mode mode;

    ModeChoice(Settings settings, Traits traits, GraphView view, Consumer<String> notices) {
        this.settings = settings;
        this.view = view;
        this.notices = notices;
        mode = settings.mode();
        if (mode == Mode.AUTO) {
            mode = view.arcs() < FEWEST_ARCS_FOR_LAYERS ? Mode.FLAT : Mode.LAYERED;
        }
        if (mode == Mode.LAYERED && !traits.canBeLayered()) {
            ruleOutLayers(traits.remark().isEmpty() ? "it runs round by round" : traits.remark());
        }
    }

    Mode first() {
        return mode;
    }

    Mode resumeIn(Mode saved) {
        if (settings.mode() == Mode.AUTO) {
            mode = saved;
        }
        return mode;
    }

    Mode next(int updates, int queries) {
        return mode;
    }

    void observe(int updates, List<QueryState> queries, long nanos, @Nullable Shortcuts shortcuts) {}

    Mode judge(Shortcuts shortcuts, long buildNanos) {
        if (settings.mode() == Mode.AUTO
                && (double) shortcuts.upper().edges() > LARGEST_USEFUL_UPPER_SHARE * (double) view.arcs()) {
            return ruleOutLayers("most edges would stay on the upper layer");
        }
        return mode;
    }

    Mode ruleOutLayers(String cause) {
        notices.accept("runs flat: " + cause);
        mode = Mode.FLAT;
        return mode;
    }
}
