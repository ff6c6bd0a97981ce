package org.layph.internal.state;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.layph.internal.EngineView;
import org.layph.internal.Settings;
import org.layph.internal.auto.RunMode;
import org.layph.program.Policy;
import org.layph.program.Trimming;
import org.layph.replication.Replication;

/** The first part of a state file: all that a caller may want to know before opening it. */
record Summary(Map<String, String> notes, Settings settings, long batches, List<SavedQuery> queries) {
    // The words are part of the format, so they do not come from the constants' names.
    private static final Map<RunMode, String> MODES =
            Map.of(RunMode.AUTO, "auto", RunMode.LAYERED, "layered", RunMode.FLAT, "flat", RunMode.RESTART, "restart");
    private static final Map<Trimming, String> TRIMMINGS =
            Map.of(Trimming.DEPENDENCE, "dependence", Trimming.TAG, "tag", Trimming.APPROXIMATE, "approximate");
    private static final Map<Policy, String> POLICIES =
            Map.of(Policy.MF, "MF", Policy.MP, "MP", Policy.MV, "MV", Policy.ME, "ME");

    /** A query without its values. */
    record SavedQuery(SavedProgram program, Policy policy, RunMode mode) {}

    static Summary of(EngineView engine, Map<String, String> notes) {
        List<SavedQuery> queries = engine.queries().stream()
                .map(query -> new SavedQuery(
                        SavedProgram.of(query.program()), query.traits().policy(), query.mode()))
                .toList();
        return new Summary(Map.copyOf(notes), engine.settings(), engine.batches(), queries);
    }

    void write(StateOutput output) throws IOException {
        output.notes(notes);
        writeSettings(output);
        output.number(batches);
        output.number(queries.size());
        for (SavedQuery query : queries) {
            query.program().write(output);
            output.text(requireNonNull(POLICIES.get(query.policy())));
            output.text(requireNonNull(MODES.get(query.mode())));
        }
    }

    static Summary read(StateInput input) throws IOException {
        Map<String, String> notes = input.notes();
        Settings settings = readSettings(input);
        long batches = input.below(Long.MAX_VALUE);
        List<SavedQuery> queries = new ArrayList<>();
        for (int left = input.count(4); left > 0; left--) {
            queries.add(new SavedQuery(
                    SavedProgram.read(input), input.choice("policy", POLICIES), input.choice("mode", MODES)));
        }
        return new Summary(notes, settings, batches, List.copyOf(queries));
    }

    /** Writes the settings. The default thread count is saved as 0, so that it adapts to the opening machine. */
    private void writeSettings(StateOutput output) throws IOException {
        output.text(requireNonNull(MODES.get(settings.mode())));
        output.number(settings.maxSubgraphSize());
        output.text(settings.replication().toString());
        output.number(settings.threads() == Settings.DEFAULT.threads() ? 0 : settings.threads());
        output.real(settings.tolerance());
        output.text(requireNonNull(TRIMMINGS.get(settings.trimming())));
        output.flag(settings.strict());
        output.flag(settings.deferAssignment());
        output.number(settings.levels());
    }

    private static Settings readSettings(StateInput input) throws IOException {
        RunMode mode = input.choice("mode", MODES);
        int size = (int) input.below(Integer.MAX_VALUE + 1L);
        Replication replication = readReplication(input);
        int savedThreads = input.intBelow(Settings.MOST_THREADS + 1);
        int threads = savedThreads == 0 ? Settings.DEFAULT.threads() : savedThreads;
        double tolerance = input.real();
        Trimming trimming = input.choice("trimming", TRIMMINGS);
        boolean strict = input.flag();
        boolean deferring = input.flag();
        int levels = input.header().version() < 3 ? Settings.AUTO_LEVELS : input.intBelow(Settings.MOST_LEVELS + 1);
        return input.checked(
                () -> new Settings(mode, size, replication, threads, tolerance, trimming, strict, deferring, levels));
    }

    private static Replication readReplication(StateInput input) throws IOException {
        String text = input.text();
        try {
            return Replication.parse(text);
        } catch (IllegalArgumentException unknown) {
            throw input.unknown("replication", text);
        }
    }
}
