package io.beamscout.internal.belief;

import io.beamscout.internal.weights.StoredSurvey;

/**
 * Reads a user's reports as if the user were like one sweep. Each interval becomes the point in it that is
 * nearest to what the sweep predicts, and that point is then weighed against the noise.
 */
final class Readings {
    /** Keeps two beams of one code in the order of their report. */
    private static final float RANK_STEP = 1f / 64;

    /** For each entry of the reports, the true level. */
    final float[] levels;

    /** The variance that noise leaves about each. */
    final float[] variances;

    private final StoredSurvey.Scale scale;
    private final Noise noise;
    private final float[] least;
    private final float[] most;
    private final float[] middles;
    private final float[] heard;
    private final int[] closed;
    private int closedCount;

    /** Whether every sweep reads the same, as with exact reports and no noise. */
    private boolean isCertain;

    Readings(StoredSurvey survey, Noise noise) {
        this.noise = noise;
        scale = survey.scale();
        levels = new float[survey.beams()];
        variances = new float[survey.beams()];
        least = new float[survey.beams()];
        most = new float[survey.beams()];
        middles = new float[survey.beams()];
        heard = new float[survey.beams()];
        closed = new int[survey.beams()];
    }

    void begin(Reports reports) {
        closedCount = 0;
        isCertain = !noise.isPresent;
        for (int entry = 0; entry < reports.count; entry++) {
            isCertain &= reports.isExact(entry);
            if (reports.strongest[entry] != Reports.ABSOLUTE) {
                least[entry] = (float) (reports.leastDb[entry] / scale.stepDb());
                most[entry] = (float) (reports.mostDb[entry] / scale.stepDb());
                continue;
            }
            least[entry] = (float) scale.level(reports.leastDb[entry]);
            most[entry] = reports.isUndetected(entry) ? noise.faintest : (float) scale.level(reports.mostDb[entry]);
            levels[entry] = least[entry];
            if (Float.isFinite(most[entry] - least[entry])) {
                middles[entry] = (least[entry] + most[entry]) / 2;
                closed[closedCount++] = entry;
            }
        }
    }

    /** Sets {@link #levels} for the sweep whose row begins at an offset. */
    void read(Reports reports, byte[] rows, int row) {
        if (isCertain) {
            return;
        }
        float offset = 0;
        for (int i = 0; i < closedCount; i++) {
            offset += middles[closed[i]] - noise.heard(rows[row + reports.beams[closed[i]]]);
        }
        offset /= Math.max(1, closedCount);
        for (int entry = 0; entry < reports.count; entry++) {
            byte stored = rows[row + reports.beams[entry]];
            int first = reports.strongest[entry];
            if (first == Reports.ABSOLUTE) {
                heard[entry] = nearest(noise.heard(stored) + offset, least[entry], most[entry]);
            } else {
                float predicted = noise.heard(stored) + heard[first] - noise.heard(rows[row + reports.beams[first]]);
                float coded = nearest(predicted, heard[first] - most[entry], heard[first] - least[entry]);
                float ceiling = heard[reports.stronger[entry]] - RANK_STEP;
                heard[entry] = coded < ceiling ? coded : ceiling;
            }
            levels[entry] = noise.believed(heard[entry], stored);
            variances[entry] = noise.doubt(heard[entry], stored);
        }
    }

    /** Not {@code Math.clamp}, which minds NaN and the order of its bounds. */
    private static float nearest(float value, float low, float high) {
        return value < low ? low : value > high ? high : value;
    }
}
