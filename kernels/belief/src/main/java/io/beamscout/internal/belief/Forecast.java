package io.beamscout.internal.belief;

import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;

/**
 * What a sample of sweeps, each corrected to pass through a user's reports, says of every beam: its power,
 * and what probing it would gain. Powers are in the survey's levels inside, and in dB outside.
 */
public final class Forecast {
    /** Added to a reported beam or to padding, so that it is no sweep's peak. Its sums stay finite. */
    private static final float CLOSED = -1e30f;

    /** How much of a sweep's mean squared misfit becomes doubt about its other beams. */
    private static final float MISFIT_TO_DOUBT = 0.1f;

    /** At a place that the survey missed, its noise has up to so many times its variance added. */
    private static final float REMOTENESS_TO_DOUBT = 5;

    /** A sweep votes for the beams within so many of its doubts of its peak. */
    private static final float VOTING_RANGE = 9;

    private static final float WIDEST_VOTING_RANGE = 100;

    /** Only the two nearest rivals of the best report are counted for what noise hides, and this stands for the rest. */
    private static final float HIDDEN_RIVALS = 1;

    private final Kernels kernels;
    private final Noise noise;
    private final StoredSurvey survey;
    private final int beams;
    private final int width;
    private final float leastDoubt;
    private final Readings readings;
    private final ErrorRegression regression;

    // A row for each sweep of the sample.
    private final byte[] rows;
    private final float[] corrected;

    // A value for each sweep of the sample: its chance, its best unreported beam, its best beam asked for,
    // and the standard deviation of what it says of a beam.
    private final float[] shares = new float[Sample.MOST];
    private final float[] peaks = new float[Sample.MOST];
    private final float[] inHand = new float[Sample.MOST];
    private final float[] doubts = new float[Sample.MOST];
    private final float[] thresholds = new float[Sample.MOST];
    private final float[] stakes = new float[Sample.MOST];
    private int size;

    // A value for each report.
    private final float[] errors;
    private final double[] reported;

    // A value for each beam.
    private final float[] bias;
    private final float[] means;
    private final float[] expectedDb;
    private final float[] votes;
    private final boolean[] isSetAside;

    // Expected levels: of the strongest beam, of the strongest reported, and what noise hides beyond those.
    private double strongest;
    private double bestReported;
    private double hidden;

    Forecast(StoredSurvey survey, Shape shape, Kernels kernels, Noise noise) {
        this.kernels = kernels;
        this.survey = survey;
        this.noise = noise;
        beams = survey.beams();
        width = Kernels.padded(beams);
        leastDoubt = (float) (survey.spreads().noiseDb() / survey.scale().stepDb());
        readings = new Readings(survey, noise);
        regression = new ErrorRegression(shape, width);
        rows = new byte[Sample.MOST * width + Kernels.OVERREAD];
        corrected = new float[Sample.MOST * width];
        errors = new float[beams];
        reported = new double[beams];
        bias = new float[width];
        means = new float[width];
        expectedDb = new float[beams];
        votes = new float[width];
        isSetAside = new boolean[beams];
        Arrays.fill(bias, CLOSED);
    }

    /** An unreported beam's prediction is marked down by {@code caution} times its doubt. */
    void update(Sample sample, Reports reports, float caution) {
        size = sample.size;
        System.arraycopy(sample.shares, 0, shares, 0, size);
        gatherRows(sample);
        closeReportedBeams(reports);
        readings.begin(reports);
        regression.solve(reports);
        float leastVariance = leastDoubt * leastDoubt * (1 + REMOTENESS_TO_DOUBT * sample.remoteness);
        double doubt = 0;
        strongest = 0;
        bestReported = 0;
        hidden = 0;
        for (int i = 0; i < size; i++) {
            correct(i, reports, leastVariance);
            strongest += shares[i] * (reports.isEmpty() ? peaks[i] : (double) inHand[i] + gain(i));
            bestReported += shares[i] * (double) inHand[i];
            doubt += shares[i] * doubts[i];
        }
        kernels.average(corrected, size, shares, means);
        double ceiling = reports.ceiling == Reports.ABSOLUTE ? Double.POSITIVE_INFINITY : reported[reports.ceiling];
        for (int beam = 0; beam < beams; beam++) {
            expectedDb[beam] = (float) survey.scale().db(Math.min(means[beam], ceiling) - caution * doubt);
        }
        for (int entry = 0; entry < reports.count; entry++) {
            expectedDb[reports.beams[entry]] = (float) survey.scale().db(reported[entry]);
        }
        if (reports.ceiling != Reports.ABSOLUTE) {
            strongest = bestReported;
        }
    }

    /** Returns a beam's expected power. An unreported one is marked down by its doubt, so it must be clearly better to win. */
    public float expectedDb(int beam) {
        return expectedDb[beam];
    }

    /** Returns the beam with the highest {@link #expectedDb}, the lowest among equals. */
    public int favourite() {
        int best = 0;
        for (int beam = 1; beam < beams; beam++) {
            best = expectedDb[beam] > expectedDb[best] ? beam : best;
        }
        return best;
    }

    /** Returns how far a beam is expected to fall short of the strongest. */
    public double lossDb(int beam) {
        return Math.max(0, survey.scale().db(strongest + hidden) - expectedDb[beam]);
    }

    /** Returns the part of a beam's loss that more probes could win back. The rest is lost in the noise. */
    public double avoidableLossDb(int beam) {
        double inHandDb = noise.isPresent ? survey.scale().db(bestReported) : Double.NEGATIVE_INFINITY;
        return Math.max(0, survey.scale().db(strongest) - Math.max(inHandDb, expectedDb[beam]));
    }

    /** Notes, until the next update, that a beam has been asked for. Reported beams are set aside already. */
    public void setAside(int beam) {
        if (isSetAside[beam]) {
            return;
        }
        isSetAside[beam] = true;
        for (int i = 0; i < size; i++) {
            inHand[i] = Math.max(inHand[i], corrected[i * width + beam]);
        }
    }

    /**
     * Returns the beam to probe, of those not set aside. Each sweep votes for the beams near its peak,
     * with a stake of what it would gain.
     */
    public int mostPromising() {
        for (int i = 0; i < size; i++) {
            stakes[i] = stake(i);
            thresholds[i] = peaks[i] - VOTING_RANGE * doubts[i];
        }
        return elect();
    }

    /**
     * Returns a beam to probe together with others. Here a sweep votes for any beam that betters what it has in
     * hand, however far from its peak, so the round spreads out and tells the sweeps apart.
     */
    public int mostPromisingOfSeveral() {
        for (int i = 0; i < size; i++) {
            float usual = VOTING_RANGE * doubts[i];
            float range = Math.max(usual, Math.min(peaks[i] - inHand[i], WIDEST_VOTING_RANGE * doubts[i]));
            stakes[i] = stake(i) * (usual / range) * (usual / range);
            thresholds[i] = peaks[i] - range;
        }
        return elect();
    }

    private float stake(int i) {
        return shares[i] * (inHand[i] == CLOSED ? 1 : gain(i));
    }

    private int elect() {
        kernels.vote(corrected, size, thresholds, stakes, votes);
        int best = -1;
        for (int beam = 0; beam < beams; beam++) {
            if (!isSetAside[beam] && (best < 0 || outranks(beam, best))) {
                best = beam;
            }
        }
        return best;
    }

    /** In a loop of its own, so that the cache misses overlap. */
    private void gatherRows(Sample sample) {
        for (int i = 0; i < size; i++) {
            System.arraycopy(survey.levels(), sample.sweeps[i] * beams, rows, i * width, beams);
        }
    }

    private void closeReportedBeams(Reports reports) {
        Arrays.fill(bias, 0, beams, 0);
        Arrays.fill(isSetAside, false);
        for (int entry = 0; entry < reports.count; entry++) {
            bias[reports.beams[entry]] = CLOSED;
            isSetAside[reports.beams[entry]] = true;
            reported[entry] = 0;
        }
    }

    private void correct(int i, Reports reports, float leastVariance) {
        readings.read(reports, rows, i * width);
        float best = CLOSED;
        float sum = 0;
        float squares = 0;
        for (int entry = 0; entry < reports.count; entry++) {
            float level = readings.levels[entry];
            float error = level - rows[i * width + reports.beams[entry]];
            errors[entry] = error;
            sum += error;
            squares += error * error;
            reported[entry] += shares[i] * (double) level;
            best = level > best ? level : best;
        }
        float misfit = Math.max(0, squares - sum * sum / Math.max(1, reports.count)) / (reports.count + 1);
        inHand[i] = best;
        doubts[i] = (float) Math.sqrt(leastVariance + MISFIT_TO_DOUBT * misfit);
        peaks[i] = kernels.correct(rows, i * width, bias, errors, reports.count, regression.slopes, corrected);
        if (noise.isPresent && !reports.isEmpty()) {
            hidden += shares[i] * HIDDEN_RIVALS * hiddenGain(i, reports.count);
        }
    }

    /** Returns how much more a sweep's strongest beam is expected to have than it seems, as noise blurs the order. */
    private float hiddenGain(int i, int reports) {
        float[] levels = readings.levels;
        int first = 0;
        int second = -1;
        for (int entry = 1; entry < reports; entry++) {
            if (levels[entry] > levels[first]) {
                second = first;
                first = entry;
            } else if (second < 0 || levels[entry] > levels[second]) {
                second = entry;
            }
        }
        float variance = readings.variances[first];
        float lead = peaks[i] - inHand[i];
        float ofUnreported = tail(lead, doubts[i] * doubts[i] + variance + noise.doubt(peaks[i]))
                - tail(lead, doubts[i] * doubts[i]);
        return second < 0
                ? ofUnreported
                : ofUnreported + tail(levels[first] - levels[second], variance + readings.variances[second]);
    }

    /** Returns the mean of max(0, lead + e), where the lead is that of a sweep's peak and e has its doubt. */
    private float gain(int i) {
        float lead = peaks[i] - inHand[i];
        return Math.max(lead, 0) + excess(lead, doubts[i]);
    }

    /** Returns the mean of max(0, e − |lead|), where e has a tail a little heavier than Laplace's. */
    private static float excess(float lead, float doubt) {
        float tail = doubt / (doubt + Math.abs(lead) / 4);
        return doubt / 2 * (tail * tail) * (tail * tail);
    }

    private static float tail(float lead, float variance) {
        return variance > 0 ? excess(lead, (float) Math.sqrt(variance)) : 0;
    }

    private boolean outranks(int beam, int other) {
        return votes[beam] > votes[other] || (votes[beam] == votes[other] && means[beam] > means[other]);
    }
}
