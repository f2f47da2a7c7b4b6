package io.beamscout.internal.belief;

import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;

/**
 * What a stored survey says of one user at a time: a sample of the sweeps that fit, each corrected to
 * pass through the user's reports. It allocates nothing after construction and serves one thread.
 *
 * <p>Powers are in the survey's levels inside, and in dB outside.
 */
public final class Posterior {
    /** Added to a reported beam or to padding, so that it is no sweep's peak. Its sums stay finite. */
    private static final float CLOSED = -1e30f;

    /** How much of a sweep's mean squared misfit becomes doubt about its other beams. */
    private static final float MISFIT_TO_DOUBT = 0.1f;

    /** At a place that the survey missed, its noise has up to so many times its variance added. */
    private static final float REMOTENESS_TO_DOUBT = 5;

    /** A sweep votes for the beams within so many doubts of its peak. */
    private static final float VOTING_RANGE = 9;

    private final Kernels kernels;
    private final StoredSurvey survey;
    private final int beams;
    private final int width;
    private final float noise;
    private final Evidence evidence;
    private final Sample sample;
    private final ErrorRegression regression;

    // A row for each sweep of the sample.
    private final byte[] rows;
    private final float[] corrected;

    // A value for each sweep of the sample: its best unreported beam, its best beam asked for, and
    // the standard deviation of what it says of a beam.
    private final float[] peaks = new float[Sample.DRAWS];
    private final float[] inHand = new float[Sample.DRAWS];
    private final float[] doubts = new float[Sample.DRAWS];

    private final float[] thresholds = new float[Sample.DRAWS];
    private final float[] stakes = new float[Sample.DRAWS];

    // A value for each beam.
    private final float[] bias;
    private final float[] errors;
    private final float[] means;
    private final float[] votes;
    private final boolean[] isSetAside;

    public Posterior(StoredSurvey survey, Shape shape) {
        this(survey, shape, Kernels.fastest());
    }

    Posterior(StoredSurvey survey, Shape shape, Kernels kernels) {
        this.kernels = kernels;
        this.survey = survey;
        beams = survey.beams();
        width = Kernels.padded(beams);
        noise = (float) (survey.spreads().noiseDb() / survey.scale().stepDb());
        evidence = new Evidence(survey);
        sample = new Sample(kernels, Columns.of(survey));
        regression = new ErrorRegression(shape, width);
        rows = new byte[Sample.DRAWS * width + Kernels.OVERREAD];
        corrected = new float[Sample.DRAWS * width];
        bias = new float[width];
        errors = new float[beams];
        means = new float[width];
        votes = new float[width];
        isSetAside = new boolean[beams];
        Arrays.fill(bias, CLOSED);
    }

    public StoredSurvey.Alarm alarm() {
        return survey.alarm();
    }

    /**
     * Takes in all that is known of a user, and writes each unreported beam's prediction to {@link
     * Query#meanDb}. A prediction is one doubt below the mean, so that it must be clearly better than a
     * report to win.
     *
     * @return the expected power of the user's strongest beam, in dB
     */
    public double update(Query query, boolean located) {
        evidence.read(query, located, query.measuredCount());
        sample.draw(evidence);
        regression.solve(evidence);
        gatherRows();
        float bestReport = closeReportedBeams();
        float leastVariance = noise * noise * (1 + REMOTENESS_TO_DOUBT * sample.remoteness(evidence));
        double strongest = 0;
        double doubt = 0;
        for (int i = 0; i < sample.size; i++) {
            correct(i, leastVariance);
            inHand[i] = bestReport;
            strongest += sample.shares[i] * (evidence.count == 0 ? peaks[i] : (double) bestReport + gain(i));
            doubt += sample.shares[i] * doubts[i];
        }
        kernels.average(corrected, sample.size, sample.shares, means);
        for (int beam = 0; beam < beams; beam++) {
            isSetAside[beam] = query.isMeasured(beam);
            if (!isSetAside[beam]) {
                query.meanDb[beam] = (float) survey.scale().db(means[beam] - doubt);
            }
        }
        return survey.scale().db(strongest);
    }

    /** Notes, until the next update, that a beam has been asked for. Reported beams are set aside already. */
    public void setAside(int beam) {
        if (isSetAside[beam]) {
            return;
        }
        isSetAside[beam] = true;
        for (int i = 0; i < sample.size; i++) {
            inHand[i] = Math.max(inHand[i], corrected[i * width + beam]);
        }
    }

    /**
     * Returns the beam to probe, of those not set aside. Each sweep votes for the beams near its peak,
     * with a stake of what it would gain.
     */
    public int mostPromising() {
        for (int i = 0; i < sample.size; i++) {
            stakes[i] = sample.shares[i] * (inHand[i] == CLOSED ? 1 : gain(i));
            thresholds[i] = peaks[i] - VOTING_RANGE * doubts[i];
        }
        kernels.vote(corrected, sample.size, thresholds, stakes, votes);
        int best = -1;
        for (int beam = 0; beam < beams; beam++) {
            if (!isSetAside[beam] && (best < 0 || outranks(beam, best))) {
                best = beam;
            }
        }
        return best;
    }

    /**
     * Returns −ln of the chance that a sweep from near the user is as extreme at one beam as the user's
     * report, on either side. A rank needs no model of the noise, so this averages about 1 for any beam
     * that was chosen without seeing a report.
     */
    public double surprise(Query query, boolean located, int beam) {
        evidence.read(query, located, 0);
        sample.draw(evidence);
        long reported = Math.round(survey.scale().level(query.rsrpDb(beam)));
        double weaker = 0;
        for (int i = 0; i < sample.size; i++) {
            int order = Long.signum(reported - survey.levels()[sample.sweeps[i] * beams + beam]);
            weaker += sample.shares[i] * (1 + order) / 2; // a tie counts half
        }
        return -Math.log(Math.max(2 * Math.min(weaker, 1 - weaker), 1.0 / Sample.DRAWS));
    }

    /** In a loop of its own, so that the cache misses overlap. */
    private void gatherRows() {
        for (int i = 0; i < sample.size; i++) {
            System.arraycopy(survey.levels(), sample.sweeps[i] * beams, rows, i * width, beams);
        }
    }

    /** Returns the best report, or {@link #CLOSED} if there is none. */
    private float closeReportedBeams() {
        Arrays.fill(bias, 0, beams, 0);
        float best = CLOSED;
        for (int report = 0; report < evidence.count; report++) {
            bias[evidence.beams[report]] = CLOSED;
            best = Math.max(best, evidence.levels[report]);
        }
        return best;
    }

    private void correct(int i, float leastVariance) {
        float sum = 0;
        float squares = 0;
        for (int report = 0; report < evidence.count; report++) {
            float error = evidence.levels[report] - rows[i * width + evidence.beams[report]];
            errors[report] = error;
            sum += error;
            squares += error * error;
        }
        float misfit = Math.max(0, squares - sum * sum * evidence.perReport) / (evidence.count + 1);
        doubts[i] = (float) Math.sqrt(leastVariance + MISFIT_TO_DOUBT * misfit);
        peaks[i] = kernels.correct(rows, i * width, bias, errors, evidence.count, regression.slopes, corrected);
    }

    /** Returns the mean of max(0, lead + e), where e has the sweep's doubt and a tail a little heavier than Laplace's. */
    private float gain(int i) {
        float lead = peaks[i] - inHand[i];
        float tail = doubts[i] / (doubts[i] + Math.abs(lead) / 4);
        return Math.max(lead, 0) + doubts[i] / 2 * (tail * tail) * (tail * tail);
    }

    private boolean outranks(int beam, int other) {
        return votes[beam] > votes[other] || (votes[beam] == votes[other] && means[beam] > means[other]);
    }
}
