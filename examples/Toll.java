import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;

/** The cheapest trip from a start, where each road costs its length and a toll of 5. */
public record Toll(VertexId start) implements VertexProgram {
    @Override
    public double initialValue(Vertex vertex) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return vertex.is(start) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double aggregate(double first, double second) {
        return Math.min(first, second);
    }

    @Override
    public double update(double value, double message) {
        return Math.min(value, message);
    }

    @Override
    public double generate(double value, double message, Edge edge) {
        return message + edge.weight() + 5;
    }

    @Override
    public WeightRange weights() {
        return WeightRange.NON_NEGATIVE;
    }
}
