package org.layph.experiments.internal.sweep;

import java.util.List;
import org.layph.experiments.internal.report.Plot;

/** One experiment on a graph. The methods that take results receive the results of all its trials. */
public interface Experiment {
    /** The experiment's name on the command line, which is also the name of its CSV file. */
    String name();

    /** What is run and what is shown, in a few sentences. */
    String method();

    /** Lists the trials without running them. */
    List<Trial> trials(TrialInputs inputs);

    /** What the results say, a sentence each. */
    List<String> findings(Table results);

    List<Plot> plots(Table results);

    /** The columns that the report's table shows before the times. */
    List<Column> columns();
}
