package org.layph.formats.internal;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.ByteArrayInputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.UpdateBatch;

/**
 * Parses short texts that each stand alone, such as the records of a topic. None is decompressed, so a text never
 * takes much more memory than its size.
 */
public final class UpdateTexts {
    private final ReadSettings settings;

    /** The kinds of doubt that have been reported, so that each is told once for all texts. */
    private final Set<String> noticed = new HashSet<>();

    /**
     * The updates of one text.
     *
     * @param lines the line of each update
     * @param commits whether any of its lines ends a batch
     */
    public record Parsed(UpdateBatch batch, LongList lines, boolean commits) {}

    public UpdateTexts(ReadSettings settings) {
        this.settings = settings;
    }

    /** Throws at the first bad line, whatever the settings say of bad rows. */
    public Parsed parseWhole(byte[] text, String name) {
        return parse(text, name, (lines, bad) -> {
            throw bad;
        });
    }

    /** Treats a bad line as a file's would be. */
    Parsed parse(byte[] text, String name) {
        return parse(text, name, Lines::skipBadRow);
    }

    private Parsed parse(byte[] text, String name, BiConsumer<Lines, InputFault> onBadRow) {
        Lines lines = new Lines(Input.of(new ByteArrayInputStream(text), name), settings, text.length + 1, noticed);
        UpdateParser parser = UpdateParser.isJson(lines, true) ? new JsonUpdates(lines) : new UpdateLines(lines, true);
        UpdateBatch.Builder batch = UpdateBatch.builder();
        LongList numbers = new LongArrayList();
        boolean commits = false;
        while (parser.advance()) {
            try {
                if (parser.parse(batch) == UpdateParser.Step.COMMIT) {
                    commits = true;
                } else {
                    numbers.add(lines.lineInFile());
                }
            } catch (InputFault bad) {
                onBadRow.accept(lines, bad);
            }
        }
        lines.reportBadRows(commits || batch.size() > 0);
        return new Parsed(batch.build(), numbers, commits);
    }
}
