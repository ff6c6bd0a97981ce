/** What is known about a program, and the contract between the engine and each way of keeping a result current. */
@NullMarked
package org.layph.core.internal.plan;

import org.jspecify.annotations.NullMarked;
