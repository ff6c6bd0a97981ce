/** Self-contained HTML pages and their plots. */
@NullMarked
package org.layph.experiments.internal.report;

import org.jspecify.annotations.NullMarked;
