package org.layph.core.internal.algorithms;

import java.io.Serializable;

/** A program whose declared policy is taken without a proof, and which a saved state can restore from its parameters. */
public interface BuiltIn extends Serializable {
    Parameters parameters();
}
