package io.beamscout.engine;

import io.beamscout.internal.engine.AdaptiveDefaults;
import io.beamscout.internal.weights.Mask;
import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Shape;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A way to choose probes, with its settings. Immutable, and not tied to an engine or a model. */
public final class Scheme {
    private static final String ADAPTIVE = "adaptive";

    private final String name;
    private final int probes;
    private final @Nullable Mask mask;
    private final boolean scoresAll;
    private final BiFunction<BeamEngine, Scheme, BeamSearch> searches;

    private Scheme(String name, int probes, @Nullable Mask mask, BiFunction<BeamEngine, Scheme, BeamSearch> searches) {
        this(name, probes, mask, false, searches);
    }

    private Scheme(
            String name,
            int probes,
            @Nullable Mask mask,
            boolean scoresAll,
            BiFunction<BeamEngine, Scheme, BeamSearch> searches) {
        this.name = name;
        this.probes = Require.within("the number of probes", probes, 0, Shape.MAX_BEAMS);
        this.mask = mask;
        this.scoresAll = scoresAll;
        this.searches = searches;
    }

    /** Returns the paper's two-stage scheme, with 3 probes and then 5. */
    public static Scheme twoStage() {
        return twoStage(3, 5);
    }

    /**
     * Returns the scheme that probes {@code first} beams from the codebook, predicts once, and probes
     * the {@code second} most promising. Either may be 0, which saves its round trip.
     *
     * <p>Where the model has no codebook, or one with fewer beams a cell or another mask, starting a
     * search works the first stage out, at the cost of {@code first} iterative rounds.
     */
    public static Scheme twoStage(int first, int second) {
        Require.within("the first stage's probes", first, 0, Shape.MAX_BEAMS);
        Require.within("the second stage's probes", second, 0, Shape.MAX_BEAMS);
        return new Scheme(
                "two-stage",
                first + second,
                null,
                (engine, scheme) -> new TwoStageSearch(engine, scheme, first, second));
    }

    /** Returns the paper's iterative scheme, with 8 probes. */
    public static Scheme iterative() {
        return iterative(8);
    }

    /**
     * Returns the scheme that scores the candidates before each probe, and takes a round trip for each.
     * Where the model has a margin, it scores only those that the mask leaves a chance: see {@link
     * #withAllCandidates}.
     */
    public static Scheme iterative(int probes) {
        return new Scheme("iterative", probes, null, IterativeSearch::new);
    }

    /** Returns the adaptive scheme, with a tolerance of 0.1 dB and at most 8 probes, one a round trip. */
    public static Scheme adaptive() {
        return adaptive(AdaptiveDefaults.TOLERANCE_DB, AdaptiveDefaults.PROBES, AdaptiveDefaults.PROBES_A_ROUND);
    }

    /**
     * Returns the scheme that weighs the model's stored sweeps by how well they fit the user, probes
     * where they promise most, and stops when little is left to gain. It is not from the paper. It needs
     * a model that {@linkplain io.beamscout.weights.Model#hasSurvey has a survey}, and runs on the
     * scheduler's thread whatever the backend.
     *
     * @param toleranceDb stop once the {@linkplain BeamSearch#expectedLossDb expected loss} is under
     *     this, not counting what noise hides from any probe; 0 spends every probe
     * @param probes the most that one search may spend
     * @param probesPerRound how many go out in a round trip; a 5G report carries up to 4
     */
    public static Scheme adaptive(double toleranceDb, int probes, int probesPerRound) {
        Require.within("the tolerance in dB", toleranceDb, 0, Scaling.MAX_RSRP_DB);
        Require.within("the number of probes a round", probesPerRound, 1, Shape.MAX_BEAMS);
        return new Scheme(
                ADAPTIVE,
                probes,
                null,
                (engine, scheme) -> new AdaptiveSearch(engine, scheme, toleranceDb, probesPerRound));
    }

    /**
     * Returns this scheme with a mask other than the model's own. The adaptive scheme uses no mask.
     *
     * @param alphaDb how far below the strongest prediction a beam still counts for half
     * @param beta the sigmoid's steepness for each dB, from 0
     */
    public Scheme withMask(double alphaDb, double beta) {
        return new Scheme(name, probes, new Mask(alphaDb, beta), scoresAll, searches);
    }

    /** Returns this scheme choosing by uncertainty alone, with no leaning toward strong beams. */
    public Scheme withoutMask() {
        return withMask(0, 0);
    }

    /**
     * Returns this scheme scoring every unmeasured beam in each round, as the paper does, and as any scheme
     * does without a mask or on a model with no margin. That is many times the work of the shortlist, and
     * nearly always gives the same probes, but {@link BeamSearch#lookAhead} can do it before the report.
     */
    public Scheme withAllCandidates() {
        return new Scheme(name, probes, mask, true, searches);
    }

    /** Returns the name that the command line uses, such as "two-stage". */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name + (needsSurvey() ? " with at most " : " with ") + probes + " probes";
    }

    int probes() {
        return probes;
    }

    boolean needsSurvey() {
        return name.equals(ADAPTIVE);
    }

    Mask maskOr(Mask modelMask) {
        return mask == null ? modelMask : mask;
    }

    /** The margin bounds the networks' log-determinants, and so holds under any mask. */
    double margin(Mask modelMask) {
        return scoresAll ? Mask.NO_MARGIN : modelMask.margin();
    }

    BeamSearch newSearch(BeamEngine engine) {
        if (probes > engine.beams()) {
            throw new IllegalArgumentException(
                    "the scheme has " + probes + " probes, but the model has only " + engine.beams() + " beams");
        }
        return searches.apply(engine, this);
    }
}
