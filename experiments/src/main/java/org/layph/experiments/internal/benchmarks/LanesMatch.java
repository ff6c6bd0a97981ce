package org.layph.experiments.internal.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.layph.Mode;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Reference;

/**
 * Many sources on the layers, in a JVM that may vectorise loops and in one that may not. The option holds for a whole
 * JVM, so each side is a process, which plays a turn when asked. Readings are milliseconds for a batch.
 */
public final class LanesMatch implements Match {
    /** Enough sources and changes that most subgraphs are assigned in lanes. */
    static final Work WORK = new Work(Inputs.Data.BAY, Algorithm.SSSP, 32, 1000, 3);

    private static final int CHECK = -1;

    private final List<Process> sides;

    LanesMatch(Inputs inputs) {
        sides = List.of(start(inputs, "-XX:+UseSuperWord"), start(inputs, "-XX:-UseSuperWord"));
        sides.forEach(LanesMatch::answer);
    }

    /** One side. It answers once when it is ready, and then once for each number that it reads. */
    public static void main(String[] arguments) throws IOException {
        Inputs inputs =
                new Inputs(Path.of(arguments[0]), Inputs.Size.valueOf(arguments[1]), Integer.parseInt(arguments[2]));
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try (Match match = StreamMatch.ofModes(WORK.load(inputs), Reference.TOLERANCE, Mode.LAYERED)) {
            LiveHeap.settle();
            System.out.println(0);
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                int turn = Integer.parseInt(line);
                if (turn == CHECK) {
                    match.check();
                }
                System.out.println(turn == CHECK ? 0 : match.turn(turn)[0]);
            }
        }
    }

    private static Process start(Inputs inputs, String option) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(Benchmarks.JVM_OPTIONS);
        command.addAll(List.of(option, "-cp", System.getProperty("java.class.path"), LanesMatch.class.getName()));
        command.addAll(List.of(inputs.data().toString(), inputs.size().name(), String.valueOf(inputs.turns())));
        try {
            return new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static double ask(Process side, int turn) {
        try {
            side.outputWriter().append(turn + "\n").flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return answer(side);
    }

    private static double answer(Process side) {
        try {
            String line = side.inputReader().readLine();
            if (line == null) {
                throw new IllegalStateException("one of the two JVMs has failed");
            }
            return Double.parseDouble(line);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public double[] turn(int number) {
        return Match.inRotation(number, sides.size(), side -> ask(sides.get(side), number));
    }

    @Override
    public void check() {
        sides.forEach(side -> ask(side, CHECK));
    }

    @Override
    public void close() {
        sides.forEach(Process::destroy);
    }
}
