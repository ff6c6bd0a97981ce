package org.layph.shortcuts.internal.routes;

import org.layph.core.internal.store.GraphView;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.EdgeWeights;

/**
 * A graph with the weights that a program gives its edges.
 *
 * @param kind the program's class, which selects its copy of the kernel classes
 */
public record RouteGraph(GraphView view, Algebra algebra, EdgeWeights weights, Class<?> kind) {}
