package io.beamscout.internal.cli;

import io.beamscout.internal.engine.AdaptiveDefaults;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set the adaptive scheme. */
final class AdaptiveOptions {
    @Option(
            names = "--tolerance",
            paramLabel = "DB",
            description = "Adaptive stops once it expects to lose less than this. Default: "
                    + AdaptiveDefaults.TOLERANCE_DB + "; 0 spends every probe.")
    private @Nullable Double toleranceDb;

    @Option(
            names = "--probes-per-round",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Adaptive's probes in each round trip. Default: " + AdaptiveDefaults.PROBES_A_ROUND + ".")
    private @Nullable Integer probesPerRound;

    double toleranceDb() {
        return Objects.requireNonNullElse(toleranceDb, AdaptiveDefaults.TOLERANCE_DB);
    }

    int probesPerRound() {
        return Objects.requireNonNullElse(probesPerRound, AdaptiveDefaults.PROBES_A_ROUND);
    }

    boolean areGiven() {
        return toleranceDb != null || probesPerRound != null;
    }
}
