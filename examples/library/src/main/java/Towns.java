import java.nio.file.Path;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.formats.UpdateFiles;
import org.layph.graph.Graph;
import org.layph.program.Algorithms;

/** Keeps distances current through a file of updates. */
public final class Towns {
    private Towns() {}

    public static void main(String[] arguments) {
        Graph roads = GraphFiles.read(Path.of("../towns.txt"));
        try (Layph layph = Layph.builder(roads).mode(Mode.LAYERED).build();
                BatchSource updates = UpdateFiles.open(Path.of("../towns-updates.txt"), 100, ReadOptions.DEFAULT)) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            for (var batch = updates.next(); batch.isPresent(); batch = updates.next()) {
                BatchReport report = layph.apply(batch.get());
                System.out.println("batch " + report.batch() + ", " + report.mode() + ": vertex 999 is "
                        + distance.value(999) + " away");
            }
        }
    }
}
