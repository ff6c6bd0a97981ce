package org.layph.shortcuts.internal.levels;

import java.util.List;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.Proxies;
import org.layph.shortcuts.internal.elimination.Shortcuts;

/** What a search reads of one level. The methods are those of {@link Layers} and {@link Shortcuts}. */
public interface LevelView {
    int subgraphOf(int vertex);

    int position(int vertex);

    int vertexOfHost(int host);

    List<Fold> folds();

    Proxies proxies();
}
