package org.layph.graph;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VertexIdTest {
    @Property(tries = 200, seed = "3")
    void theSpellingOfANumberIsThatNumber(@ForAll long number) {
        assertThat(VertexId.of(Long.toString(number))).isEqualTo(VertexId.of(number));
    }

    @ParameterizedTest
    @ValueSource(strings = {"007", "-0", "-", "+1", "1.0", " 1", "9223372036854775808", "-9223372036854775809"})
    void anyOtherTextIsANameAndSortsAfterNumbers(String text) {
        VertexId id = VertexId.of(text);
        assertThat(id.isNumber()).isFalse();
        assertThat(id).hasToString(text).isGreaterThan(VertexId.of(Long.MAX_VALUE));
    }
}
