package org.layph.spark.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageTest {
    @TempDir
    Path folder;

    /** Hadoop's own checksum is deleted, as an object store has none. */
    @Test
    void aChangedOrCutRecordIsRefused() throws IOException {
        Storage storage = Storage.at(folder.toString(), Configuration::new);
        storage.commit("record", "some text");
        Files.delete(folder.resolve(".record.crc"));
        assertThat(storage.read("record", String.class)).isEqualTo("some text");
        byte[] good = Files.readAllBytes(folder.resolve("record"));
        for (int i = 0; i < good.length; i++) {
            byte[] changed = good.clone();
            changed[i]++;
            for (byte[] bad : List.of(changed, Arrays.copyOf(good, i))) {
                Files.write(folder.resolve("record"), bad);
                assertThatThrownBy(() -> storage.read("record", String.class))
                        .isInstanceOf(UncheckedIOException.class)
                        .hasMessageContaining("record: it is damaged");
            }
        }
    }
}
