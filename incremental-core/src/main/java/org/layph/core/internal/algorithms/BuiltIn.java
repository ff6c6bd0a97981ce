package org.layph.core.internal.algorithms;

import java.io.Serializable;

/** A program whose declared policy is trusted without proof, and which can be restored from its saved parameters. */
public interface BuiltIn extends Serializable {
    Parameters parameters();
}
