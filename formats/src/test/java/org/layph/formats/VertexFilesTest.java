package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;

class VertexFilesTest {
    private static final Graph NUMBERS =
            Graph.builder().addEdge(1, 2).addEdge(2, 3).build();
    private static final Graph NAMES = Graph.builder()
            .addEdge("New York", "Boston")
            .addEdge("Paris, Texas", "New")
            .build();

    private final List<String> notices = new ArrayList<>();

    private List<String> read(String text, int perRow, Graph graph) {
        ReadOptions options = ReadOptions.builder()
                .monitor(new Monitor() {
                    @Override
                    public void notice(String message) {
                        notices.add(message);
                    }
                })
                .build();
        return VertexFiles.read(Samples.stream(text.replace("~", "\n")), "v", perRow, graph, options).stream()
                .map(VertexId::toString)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"New York~Boston~Paris, Texas", "Boston~New York~New", "Paris, Texas~Paris, Texas"})
    void aNameOnItsOwnLineNeedsNoQuotes(String text) {
        assertThat(read(text, 1, NAMES)).containsExactly(text.split("~", -1));
        assertThat(read("id~" + text, 1, NAMES)).containsExactly(text.split("~", -1));
        assertThat(notices).isEmpty();
    }

    @Test
    void aListDoesNotGuessBetweenTwoColumns() {
        assertThatThrownBy(() -> read("from,to~1,3", 1, NUMBERS)).hasMessageContainingAll("v:1", "'from' and 'to'");
        assertThatThrownBy(() -> read("vertex,value,source~1,0,3", 1, NUMBERS))
                .hasMessageContainingAll("'vertex'", "'source'");
        assertThat(read("km,to~1,3", 1, NUMBERS)).containsExactly("3");
        assertThat(read("id,to,from~1,2,3", 2, NUMBERS)).containsExactly("3", "2");
    }

    @Test
    void namesForAGraphOfNumbersAreNotAllTitles() {
        assertThatThrownBy(() -> read("home gym~gym work", 2, NUMBERS)).hasMessageContaining("no row names a vertex");
        assertThat(read("My trips~1 3", 2, NUMBERS)).containsExactly("1", "3");
    }

    @Test
    void anUnknownHeaderIsToldWhatWouldDo() {
        assertThatThrownBy(() -> read("A,B~Boston,New", 2, NAMES))
                .hasMessageContainingAll("v:1", "no vertex 'A'", "'from' and 'to'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "from,to~", "# nothing yet~"})
    void aFileWithoutRowsGetsANotice(String text) {
        assertThat(read(text, 2, NUMBERS)).isEmpty();
        assertThat(notices).containsExactly("v: the file has no pairs");
    }
}
