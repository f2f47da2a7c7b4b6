package io.beamscout.internal.train;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Scaling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws episodes from a survey: a user, and a way of searching for that user's beam. */
final class Episodes {
    static final int FIRST_STAGE = 3;
    static final int PROBES = 8;

    private static final int[] TWO_STAGE_ROUNDS = {FIRST_STAGE, PROBES};
    private static final int[] NO_ROUNDS = {};

    private static final double TWO_STAGE_SHARE = 0.6;
    private static final double ITERATIVE_SHARE = 0.17;

    /** Of iterative episodes, for callers who ask for more probes than the paper's. */
    private static final double LONG_SHARE = 0.1;

    private static final double UNLOCATED_SHARE = 0.06;

    /** Drives differ in gain. This is in units of the survey's spread of power. */
    private static final double GAIN_SPREAD = 0.2;

    /** The typical noise on a prediction that chooses probes, in units of the strongest beam's lead. */
    private static final double CHOICE_NOISE = 0.2;

    private final Survey survey;
    private final Scales scales;
    private final double shake;
    private final RandomGenerator random;

    /** @param augmented whether positions and powers are shaken, as they are for training */
    Episodes(Survey survey, Scales scales, boolean augmented, RandomGenerator random) {
        this.survey = survey;
        this.scales = scales;
        this.shake = augmented ? 1 : 0;
        this.random = random;
    }

    Episode next() {
        int row = random.nextInt(survey.rows());
        Position position = position(row);
        double kind = random.nextDouble();
        if (kind < TWO_STAGE_SHARE) {
            return start(row, position, TWO_STAGE_ROUNDS);
        }
        return kind < TWO_STAGE_SHARE + ITERATIVE_SHARE ? iterative(row, position) : uniform(row, position);
    }

    /**
     * Takes new episodes through their searches together.
     *
     * @param predictor gets a number of probes and the episodes that have so many, with all longer ones in the last round
     */
    void play(int count, BiFunction<Integer, List<Episode>, float[]> predictor) {
        List<Episode> going =
                new ArrayList<>(Stream.generate(this::next).limit(count).toList());
        for (int round = 0; round <= PROBES; round++) {
            int probes = round;
            Predicate<Episode> isDue = episode -> Math.min(episode.probed(), PROBES) == probes;
            List<Episode> turn = going.stream().filter(isDue).toList();
            going.removeIf(isDue);
            if (!turn.isEmpty()) {
                going.addAll(advance(turn, predictor.apply(round, turn)));
            }
        }
    }

    /** Moves episodes on by the predictions made for them, and returns those that are not over. */
    List<Episode> advance(List<Episode> episodes, float[] predictions) {
        List<Episode> going = new ArrayList<>();
        for (int i = 0; i < episodes.size(); i++) {
            if (episodes.get(i).advance(predictions, i * survey.beams(), random)) {
                going.add(episodes.get(i));
            }
        }
        return going;
    }

    private Episode iterative(int row, @Nullable Position position) {
        int probes = random.nextDouble() < LONG_SHARE ? 2 * PROBES : PROBES;
        return start(row, position, IntStream.rangeClosed(1, probes).toArray());
    }

    /** Any beams at all: the score tries every candidate, and callers bring their own measurements. */
    private Episode uniform(int row, @Nullable Position position) {
        Episode episode = start(row, position, NO_ROUNDS);
        int probes = 1 + random.nextInt(random.nextBoolean() ? FIRST_STAGE : 2 * PROBES);
        for (int i = 0; i < probes; i++) {
            episode.probe(random.nextInt(survey.beams()));
        }
        return episode;
    }

    private Episode start(int row, @Nullable Position position, int[] roundEnds) {
        Scaling scaling = scales.scaling();
        float[] sweepDb = survey.sweepsDb()[row];
        float[] levels = new float[sweepDb.length];
        double gain = shake * GAIN_SPREAD * random.nextGaussian();
        for (int beam = 0; beam < levels.length; beam++) {
            levels[beam] = (float) (scaling.level(sweepDb[beam]) + gain);
        }
        Position seen = position == null ? scales.unlocated() : position;
        float[] location = {(float) scaling.locationX(seen.x()), (float) scaling.locationY(seen.y())};
        double noise = CHOICE_NOISE * scales.lead() * Math.exp(random.nextGaussian());
        return new Episode(levels, location, roundEnds, noise);
    }

    private @Nullable Position position(int row) {
        if (!survey.isLocated(row) || random.nextDouble() < shake * UNLOCATED_SHARE) {
            return null;
        }
        // A receiver's errors have long tails, so the jitter's own size varies.
        double jitterM = shake * scales.jitterM() * Math.exp(0.5 * random.nextGaussian());
        return scales.extent()
                .nearest(
                        survey.x()[row] + jitterM * random.nextGaussian(),
                        survey.y()[row] + jitterM * random.nextGaussian());
    }
}
