package org.layph.core.internal.algorithms;

import java.io.Serializable;
import org.layph.program.Program;

/** A program whose declared policy is taken without a proof; a test holds each declaration equal to the proof. */
public interface BuiltIn extends Program, Serializable {}
