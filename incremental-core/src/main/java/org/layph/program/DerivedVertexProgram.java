package org.layph.program;

/** Passes on to the base all the functions of a vertex program. */
interface DerivedVertexProgram extends DerivedProgram<VertexProgram>, VertexProgram {
    @Override
    default double initialValue(Vertex vertex) {
        return base().initialValue(vertex);
    }

    @Override
    default double initialMessage(Vertex vertex) {
        return base().initialMessage(vertex);
    }

    @Override
    default double aggregate(double first, double second) {
        return base().aggregate(first, second);
    }

    @Override
    default double update(double value, double message) {
        return base().update(value, message);
    }

    @Override
    default double generate(double value, double message, Edge edge) {
        return base().generate(value, message, edge);
    }

    @Override
    default double noMessage() {
        return base().noMessage();
    }

    @Override
    default Normalization normalization() {
        return base().normalization();
    }
}
