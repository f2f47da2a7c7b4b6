package io.beamscout.engine;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Position;
import org.jspecify.annotations.Nullable;

/**
 * The networks' view of every beam of one user, for callers with a scheme of their own. Say what is
 * known, then read; each kind of answer is computed for all beams when it is first read, by the
 * engine's current model. It is reusable, and belongs to the engine's scheduler thread.
 */
public final class Prediction {
    private static final int MEAN = 1;
    private static final int VARIANCE = 2;
    private static final int SCORES = 4;

    private final BeamEngine engine;
    private final Query query;
    private final Query[] batch;
    private boolean located;

    /** Which answers are in the query, and from which model. */
    private int computed;

    private @Nullable Deployment computedBy;

    Prediction(BeamEngine engine) {
        this.engine = engine;
        query = new Query(engine.beams(), engine.current().model.mask());
        batch = new Query[] {query};
    }

    /** Begins again at metres east and north of the base station, on the map or off, with nothing measured. */
    public Prediction at(double x, double y) {
        Checks.position(x, y);
        query.reset(x, y);
        located = true;
        computed = 0;
        return this;
    }

    /** Begins again with no position and nothing measured, as a new prediction does. */
    public Prediction unlocated() {
        at(0, 0);
        located = false;
        return this;
    }

    /** Adds a beam's measured power, or replaces it. */
    public Prediction measure(int beam, double rsrpDb) {
        query.measure(Checks.beam(beam, query.beams()), Checks.power(beam, rsrpDb));
        computed = 0;
        return this;
    }

    /** Returns the predicted power, or the measured one where there is one. */
    public double meanDb(int beam) {
        return read(MEAN, query.meanDb, beam);
    }

    /** Returns the variance of the prediction in dB², which is 0 for a measured beam. */
    public double varianceDb2(int beam) {
        return read(VARIANCE, query.varianceDb2, beam);
    }

    /** Returns the beam's score as the next probe, under the model's mask. Lower is better; measured is +∞. */
    public double score(int beam) {
        return read(SCORES, query.scores, beam);
    }

    private float read(int answer, float[] values, int beam) {
        Checks.beam(beam, values.length);
        engine.checkOpen();
        if ((computed & answer) == 0 || computedBy != engine.current()) {
            Deployment deployment = engine.acquire();
            try {
                compute(answer, deployment);
            } finally {
                deployment.release();
            }
        }
        return values[beam];
    }

    private void compute(int answer, Deployment deployment) {
        if (computedBy != deployment) {
            computedBy = deployment;
            computed = 0;
        }
        if (!located) {
            Position nowhere = deployment.model.site().unlocated();
            query.x = nowhere.x();
            query.y = nowhere.y();
        }
        query.mask = deployment.model.mask();
        switch (answer) {
            case MEAN -> deployment.backend.predictMean(batch, 1);
            case VARIANCE -> deployment.backend.predictVariance(batch, 1);
            default -> {
                deployment.backend.chooseProbes(batch, 1, Backend.Given.NOTHING);
                computed |= MEAN;
            }
        }
        computed |= answer;
    }
}
