package io.beamscout.internal.cli;

import io.beamscout.internal.evaluate.Conditions;
import io.beamscout.internal.survey.Handset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say what a replay lets a scheme know. */
final class ConditionOptions {
    private static final String EXACT = "exact";
    private static final String CODED = "5g";
    private static final int MOST_DOWN_DB = 100;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--reports",
            paramLabel = "exact|5g",
            description =
                    "Every probe's exact power, or the strongest few in 5G codes. Default: exact, and 5g for a log.")
    private @Nullable String reports;

    @Option(
            names = "--reported",
            paramLabel = "R",
            description = "The beams in a 5G report, from 1 to 8. It implies --reports 5g. Default: 4.")
    private @Nullable Integer reported;

    @Option(names = "--no-position", description = "Keep the users' positions from every scheme.")
    private boolean noPosition;

    @Option(
            names = "--down",
            paramLabel = "DB",
            description = "Make every report so much weaker, as from a poor handset.")
    private double downDb;

    /** Refuses what is wrong whatever the input. */
    void check() {
        if (reports != null && !says(EXACT) && !says(CODED)) {
            throw refusal("--reports is exact or 5g, and not '" + reports + "'");
        }
        if (reported != null && says(EXACT)) {
            throw refusal("--reported is for --reports 5g: exact reports list every probe");
        }
        if (reported != null && (reported < 1 || reported > Handset.MOST_REPORTED)) {
            throw refusal("--reported must be from 1 to " + Handset.MOST_REPORTED + ", but is " + reported);
        }
        if (!(Math.abs(downDb) <= MOST_DOWN_DB)) {
            throw refusal("--down must be from -" + MOST_DOWN_DB + " to " + MOST_DOWN_DB + ", but is " + downDb);
        }
    }

    Conditions conditions(boolean ofALog) {
        boolean coded = says(CODED) || reported != null || (ofALog && !says(EXACT));
        return new Conditions(
                coded ? Objects.requireNonNullElse(reported, Handset.USUALLY_REPORTED) : Conditions.EXACT,
                !noPosition,
                downDb + 0.0); // which turns −0 to 0
    }

    /** Refuses a round of more probes than a coded report covers. */
    void checkRound(Conditions conditions, int probes) {
        if (conditions.isCoded() && probes > Handset.MOST_PROBES) {
            throw refusal(
                    "A 5G report covers at most " + Handset.MOST_PROBES + " probes, but a round would have " + probes);
        }
    }

    private boolean says(String kind) {
        return kind.equalsIgnoreCase(reports);
    }

    private ParameterException refusal(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
