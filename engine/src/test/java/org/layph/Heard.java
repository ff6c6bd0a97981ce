package org.layph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.layph.graph.Monitor;

/** A monitor that keeps what it is told. */
final class Heard implements Monitor {
    final Set<String> stages = new HashSet<>();
    final List<String> notices = new ArrayList<>();

    @Override
    public void progress(String stage, long done, long total) {
        stages.add(stage);
    }

    @Override
    public void notice(String message) {
        notices.add(message);
    }
}
