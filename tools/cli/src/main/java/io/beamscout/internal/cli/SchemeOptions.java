package io.beamscout.internal.cli;

import io.beamscout.engine.Scheme;
import io.beamscout.internal.engine.AdaptiveDefaults;
import io.beamscout.internal.evaluate.Track;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The flags that choose one scheme and its settings. */
final class SchemeOptions {
    private static final int USUAL_SECOND_STAGE = 5;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--scheme",
            paramLabel = "S",
            description = "two-stage (the default), iterative, adaptive or track.")
    private String name = "two-stage";

    @Option(
            names = "--probes",
            split = ",",
            paramLabel = "N",
            description =
                    "The number of probes: 3,5 by default for two-stage, 8 for iterative, at most 8 for adaptive, and 4 an occasion for track.")
    private List<Integer> probes = List.of();

    @Mixin
    private AdaptiveOptions adaptiveOptions;

    @Option(
            names = "--hysteresis",
            paramLabel = "DB",
            description = "Track changes beam only for one that it expects to be so much better. Default: 0.")
    private @Nullable Double hysteresisDb;

    @Option(
            names = "--mask",
            paramLabel = "ALPHA,BETA",
            description = "In place of the model's mask. 0,0 is the paper's 'without mask'.")
    private @Nullable String mask;

    @Option(
            names = "--all-candidates",
            description = "Score every candidate in each round, and not only the model's shortlist.")
    private boolean allCandidates;

    String name() {
        return name;
    }

    boolean tracks() {
        return name.equals(Track.NAME);
    }

    Track track() {
        try {
            refuseIdleFlags();
            return new Track(
                    hasProbes(1, "4") ? probes.get(0) : Track.USUAL_PROBES,
                    Objects.requireNonNullElse(hysteresisDb, 0.0));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    /** Returns the most probes that a search sends in one round. */
    int largestRound() {
        return switch (name) {
            case "two-stage" -> probes.stream().mapToInt(stage -> stage).max().orElse(USUAL_SECOND_STAGE);
            case "adaptive" ->
                Math.min(adaptiveOptions.probesPerRound(), probes.isEmpty() ? AdaptiveDefaults.PROBES : probes.get(0));
            default -> 1;
        };
    }

    Scheme scheme() {
        try {
            Scheme scheme = allCandidates ? named().withAllCandidates() : named();
            refuseIdleFlags();
            if (mask == null) {
                return scheme;
            }
            double[] alphaAndBeta = Converters.numbers(mask, "3,0.5");
            return scheme.withMask(alphaAndBeta[0], alphaAndBeta[1]);
        } catch (TypeConversionException e) {
            throw new ParameterException(command.commandLine(), "--mask " + e.getMessage(), e);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    private Scheme named() {
        return switch (name) {
            case "two-stage" -> hasProbes(2, "3,5") ? Scheme.twoStage(probes.get(0), probes.get(1)) : Scheme.twoStage();
            case "iterative" -> hasProbes(1, "8") ? Scheme.iterative(probes.get(0)) : Scheme.iterative();
            case "adaptive" ->
                Scheme.adaptive(
                        adaptiveOptions.toleranceDb(),
                        hasProbes(1, "8") ? probes.get(0) : AdaptiveDefaults.PROBES,
                        adaptiveOptions.probesPerRound());
            default ->
                throw new IllegalArgumentException(
                        "There is no scheme '" + name + "': choose two-stage, iterative, adaptive or track");
        };
    }

    /** A flag that would do nothing is more likely a mistake than a wish. */
    private void refuseIdleFlags() {
        boolean adaptive = name.equals("adaptive");
        if ((adaptive || tracks()) && mask != null) {
            throw new IllegalArgumentException("--mask does not apply to " + name + ", which uses no mask");
        }
        if (tracks() && allCandidates) {
            throw new IllegalArgumentException("--all-candidates does not apply to track, which scores none");
        }
        if (!tracks() && hysteresisDb != null) {
            throw new IllegalArgumentException("--hysteresis needs --scheme track");
        }
        if (!adaptive && adaptiveOptions.areGiven()) {
            throw new IllegalArgumentException("--tolerance and --probes-per-round need --scheme adaptive");
        }
    }

    private boolean hasProbes(int numbers, String example) {
        if (!probes.isEmpty() && probes.size() != numbers) {
            throw new IllegalArgumentException("For " + name + ", --probes is written like " + example);
        }
        return !probes.isEmpty();
    }
}
