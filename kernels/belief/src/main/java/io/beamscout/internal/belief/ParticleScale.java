package io.beamscout.internal.belief;

import static io.beamscout.internal.belief.Track.PARTICLES;

import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;

/**
 * Weighs a track's particles with the kernels that scan the survey, so that trackers and searches have one
 * likelihood. The reported beams of the particles' sweeps are gathered into {@link Columns} of their own.
 */
final class ParticleScale {
    /** Keeps a weight, and its root, a normal float. */
    private static final float LEAST_WEIGHT = 1e-30f;

    private static final float NATS_A_COST = (float) Math.log(2) / Kernels.OCTAVE;

    /** For each particle, the mean of the reports' errors, less its own offset. */
    final float[] errors = new float[PARTICLES];

    private final StoredSurvey survey;
    private final Kernels kernels;
    private final Noise noise;
    private final RouteMap map;
    private final Columns columns;
    private final int[] sweeps = new int[PARTICLES];
    private final int[] costs = new int[PARTICLES];
    private final float[] squares = new float[PARTICLES];
    private final boolean[] isGathered;

    ParticleScale(Posterior posterior, RouteMap map) {
        this.map = map;
        survey = posterior.survey;
        kernels = posterior.kernels;
        noise = posterior.noise;
        columns = new Columns(survey.beams(), PARTICLES);
        isGathered = new boolean[Columns.zero(survey.beams()) + 1];
    }

    /**
     * Multiplies each weight by the chance of the evidence, and makes them add up to 1 again.
     *
     * @return −ln of the mean chance, where a perfect fit has chance 1
     */
    float weigh(Track track, Evidence evidence) {
        compare(track, evidence);
        kernels.cost(columns, evidence, 0, PARTICLES, errors, squares, costs);
        int least = kernels.addBounds(columns, evidence, 0, PARTICLES, costs);
        float total = 0;
        for (int i = 0; i < PARTICLES; i++) {
            track.weights[i] = track.weights[i] * Kernels.chance(costs[i] - least) + LEAST_WEIGHT;
            total += track.weights[i];
        }
        scale(track.weights, 1 / total);
        scale(errors, evidence.perReport);
        return (least - evidence.perfectCost() - (Kernels.log(total) - Kernels.LOG_OF_ONE)) * NATS_A_COST;
    }

    /** Sets {@link #errors} and leaves the weights. */
    void measure(Track track, Evidence evidence) {
        compare(track, evidence);
        scale(errors, evidence.perReport);
    }

    private void compare(Track track, Evidence evidence) {
        gather(track, evidence);
        kernels.sumErrors(columns, evidence, 0, PARTICLES, errors, squares);
        float count = evidence.count;
        for (int i = 0; i < PARTICLES; i++) {
            float offset = track.offsets[i];
            squares[i] += offset * (count * offset - 2 * errors[i]);
            errors[i] -= count * offset;
        }
    }

    private void gather(Track track, Evidence evidence) {
        for (int i = 0; i < PARTICLES; i++) {
            sweeps[i] = map.sweep(track.places[i]);
        }
        Arrays.fill(isGathered, false);
        isGathered[Columns.zero(survey.beams())] = true;
        for (int report = 0; report < evidence.count; report++) {
            gather(evidence.beams[report]);
        }
        for (int bound = 0; bound < evidence.bounds; bound++) {
            gather(evidence.uppers[bound]);
            gather(evidence.lowers[bound]);
        }
        for (int i = 0; evidence.perSquareMetre > 0 && i < PARTICLES; i++) {
            columns.x[i] = Tiles.metres(survey.eastDm(), sweeps[i]);
            columns.y[i] = Tiles.metres(survey.northDm(), sweeps[i]);
        }
    }

    private void gather(int column) {
        if (isGathered[column]) {
            return;
        }
        isGathered[column] = true;
        int beams = survey.beams();
        byte[] levels = survey.levels();
        for (int i = 0; i < PARTICLES; i++) {
            byte level =
                    column == Columns.peak(beams) ? Tiles.peak(survey, sweeps[i]) : levels[sweeps[i] * beams + column];
            columns.levels[column * PARTICLES + i] = noise.softened(level);
        }
    }

    private static void scale(float[] values, float factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }
}
