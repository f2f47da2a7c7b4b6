package io.beamscout.internal.fit;

import io.beamscout.internal.survey.ReportLog;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;

/** Judges whether a log holds enough to learn a site from, and says how much more it would take. */
public final class LogSupply {
    private static final int REPORTS_A_BEAM = 2;
    private static final int FEWEST_REPORTS = 50;

    /** A log is thin if more of its reports than this have a strongest beam that is strongest for nobody else. */
    private static final double MOST_NOVEL = 0.05;

    private static final int NOBODY = -1;
    private static final int SEVERAL = -2;

    private LogSupply() {}

    /** Refuses a log from which no constants can be fitted. */
    public static void require(ReportLog log, String name) {
        int needed = Math.max(FEWEST_REPORTS, REPORTS_A_BEAM * log.beams());
        if (log.reports() < needed) {
            throw new IllegalArgumentException(name + " is too thin to learn from: it has " + log.reports()
                    + (log.reports() == 1 ? " report" : " reports") + ", and " + log.beams() + " beams need at least "
                    + needed + ". Log " + (needed - log.reports()) + " more, from users in different places");
        }
    }

    /**
     * Warns of a log that has not seen the whole site. The share of reports that would be new to the other users
     * estimates the share of a new user's that will be new to the model (Good and Turing). It is taken to fall in
     * proportion as the log grows.
     */
    public static void advise(ReportLog log, String name, Consumer<String> warnings) {
        double novel = novelShare(log);
        if (log.drives() == 1) {
            warnings.accept(name + " has only one user's drive, so the model knows only where that user went:"
                    + " log ten more users or so");
        } else if (novel > MOST_NOVEL) {
            double more = novel / MOST_NOVEL - 1;
            warnings.accept(String.format(
                    Locale.ROOT,
                    "%s is thin: %.0f%% of its reports have a strongest beam that is strongest for no other user."
                            + " About %d more reports, from %d more drives, should bring that to %.0f%%",
                    name,
                    100 * novel,
                    (long) Math.ceil(more * log.reports()),
                    (long) Math.ceil(more * log.drives()),
                    100 * MOST_NOVEL));
        }
    }

    private static double novelShare(ReportLog log) {
        int[] owners = new int[log.beams()];
        Arrays.fill(owners, NOBODY);
        int[] reports = new int[log.beams()];
        for (int drive = 0; drive < log.drives(); drive++) {
            for (int report = log.driveStart(drive); report < log.driveStart(drive + 1); report++) {
                int beam = log.beam(report, 0);
                owners[beam] = owners[beam] == NOBODY || owners[beam] == drive ? drive : SEVERAL;
                reports[beam]++;
            }
        }
        double novel = 0;
        for (int beam = 0; beam < owners.length; beam++) {
            novel += owners[beam] >= 0 ? reports[beam] : 0;
        }
        return novel / log.reports();
    }
}
