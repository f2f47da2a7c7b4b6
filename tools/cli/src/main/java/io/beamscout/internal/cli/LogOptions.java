package io.beamscout.internal.cli;

import io.beamscout.internal.simulate.LogWriter;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.weights.Require;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flags of the commands that write a report log. */
final class LogOptions {
    @Option(names = "--reported", paramLabel = "R", description = "The beams in each report of the log, from 1 to 8.")
    private int reported = Handset.USUALLY_REPORTED;

    @Option(names = "--with-positions", description = "Give the log x and y columns, which a real one seldom has.")
    private boolean withPositions;

    int reported() {
        return Require.within("--reported", reported, 1, Handset.MOST_REPORTED);
    }

    boolean withPositions() {
        return withPositions;
    }

    /** A log does not say how many beams there are, so this names the flag that does. */
    static String summary(LogWriter.Size size, int users, Path file, String beamsFlag) {
        return "Wrote " + size.reports() + " reports of " + users + " users, in " + size.rows() + " rows, to " + file
                + ". Train on it with " + beamsFlag + ".";
    }
}
