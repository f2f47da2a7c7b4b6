package io.beamscout.internal.belief;

import io.beamscout.internal.weights.StoredSurvey;

/**
 * A user's {@link Reports} as the kernels read them: in the survey's levels, {@linkplain Noise softened},
 * and with the constants that turn them into a sweep's weight. With d the distance to the sweep, e its
 * errors at the k beams whose power is known, and v how far it breaks each bound on a drop,
 *
 * <pre>
 * weight = (1 + d² / position²)^-2
 *        · (1 + Σ(e − mean e)² / shape²)^-(1 + ⌊3k / 4⌋)
 *        · max((1 + (mean e)² / offset²)^-2, 1 / 180)
 *        · Π (1 + v² / drop²)^-1.5
 * </pre>
 *
 * The floor under the third factor is what lets a handset be several dB off. Weak reports widen the spreads.
 */
final class Evidence {
    /** No two stored levels are farther apart. */
    private static final float WIDEST_DROP = 512;

    /** A sweep right on a bound would break it half the time, so each is drawn in by this share of the spread. */
    private static final float MARGIN = 0.5f;

    // How much of the reports' own variance is added to each squared spread.
    private static final float SCATTER_TO_SHAPE = 2;
    private static final float SCATTER_TO_OFFSET = 3;
    private static final float SCATTER_TO_DROP = 2;

    /** A user differs from a route in the same way for many occasions, so each of them must count for less. */
    private static final float ROUTE_WIDENING = 3;

    // The beams whose power is known, exactly or to a code's 1 dB.
    final int[] beams;
    final float[] levels;
    int count;

    // Bounds on the drop from one column to another, and drop² for each, in fixed point.
    final int[] uppers;
    final int[] lowers;
    final int[] leastDrops;
    final int[] mostDrops;
    final int[] dropsSquared;
    int bounds;

    float x;
    float y;

    /** 1 / position², or 0 for a user with no position. */
    float perSquareMetre;

    /** 1 / k, or 0 with no reports. */
    float perReport;

    int shapeExponent;

    /** 1 / shape². */
    float perShape;

    /** 1 / offset². */
    float perOffset;

    private final float perPosition;
    private final double shape;
    private final double offset;
    private final double routeOffset;
    private final float drop;
    private final StoredSurvey.Scale scale;
    private final Noise noise;
    private final int peakColumn;
    private final int zeroColumn;

    /** The sum of the variances of {@link #levels}. */
    private float scatter;

    private float widening;

    Evidence(StoredSurvey survey, Noise noise) {
        this.noise = noise;
        beams = new int[survey.beams()];
        levels = new float[survey.beams()];
        int mostBounds = 2 * survey.beams() + 1;
        uppers = new int[mostBounds];
        lowers = new int[mostBounds];
        leastDrops = new int[mostBounds];
        mostDrops = new int[mostBounds];
        dropsSquared = new int[mostBounds];
        scale = survey.scale();
        peakColumn = Columns.peak(survey.beams());
        zeroColumn = Columns.zero(survey.beams());
        perPosition = inverseSquare(survey.spreads().positionM(), 0);
        shape = survey.spreads().shapeDb() / scale.stepDb();
        offset = survey.spreads().offsetDb() / scale.stepDb();
        routeOffset = survey.motion().levelDb() / scale.stepDb();
        drop = (float) Math.min(survey.spreads().dropDb() / scale.stepDb(), WIDEST_DROP);
    }

    /** Takes the position, if there is one, and no report. */
    void readPosition(Reports reports) {
        x = (float) Math.clamp(reports.x, -Columns.FARTHEST_M, Columns.FARTHEST_M);
        y = (float) Math.clamp(reports.y, -Columns.FARTHEST_M, Columns.FARTHEST_M);
        perSquareMetre = reports.located ? perPosition : 0;
        count = 0;
        bounds = 0;
        scatter = 0;
        setConstants();
    }

    /** Takes all, from a handset that is known to report so many levels more than the survey's. */
    void read(Reports reports, float handsetOffset) {
        read(reports, handsetOffset, 1);
    }

    private void read(Reports reports, float handsetOffset, float widening) {
        this.widening = widening;
        readPosition(reports);
        for (int entry = 0; entry < reports.count; entry++) {
            if (reports.strongest[entry] == Reports.ABSOLUTE) {
                readPower(reports, entry, handsetOffset);
            } else {
                readDrop(reports, entry);
            }
        }
        if (reports.ceiling != Reports.ABSOLUTE) {
            bound(reports.beams[0], peakColumn, 0, WIDEST_DROP, 2 * noise.scatter(middle(reports, 0)));
        }
        setConstants();
    }

    /** Takes the reports for particles, which have had the position and carry an offset each. */
    void readAlongRoutes(Reports reports) {
        read(reports, 0, ROUTE_WIDENING);
        perSquareMetre = 0;
        perOffset = inverseSquare(routeOffset, SCATTER_TO_OFFSET * scatter * perReport * perReport);
    }

    /** Returns the cost that the kernels would give a sweep with no error at all. */
    int perfectCost() {
        int logs = 0;
        for (int bound = 0; bound < bounds; bound++) {
            logs += Kernels.log((float) dropsSquared[bound]);
        }
        return (4 + shapeExponent) * Kernels.LOG_OF_ONE + logs + (logs >> 1);
    }

    private void setConstants() {
        perReport = count == 0 ? 0 : 1f / count;
        shapeExponent = 1 + 3 * count / 4;
        perShape = inverseSquare(shape, SCATTER_TO_SHAPE * scatter);
        perOffset = inverseSquare(offset, SCATTER_TO_OFFSET * scatter * perReport * perReport);
    }

    private float middle(Reports reports, int entry) {
        return (float) scale.level(reports.middleDb(entry));
    }

    private void readPower(Reports reports, int entry, float handsetOffset) {
        int beam = reports.beams[entry];
        float report = reports.isUndetected(entry) ? noise.faintest : middle(reports, entry);
        float level = noise.soften(report) - handsetOffset;
        if (reports.leastDb[entry] == Float.NEGATIVE_INFINITY) {
            bound(beam, zeroColumn, -WIDEST_DROP, level, noise.scatter(report));
        } else if (reports.mostDb[entry] == Float.POSITIVE_INFINITY) {
            bound(beam, zeroColumn, level, WIDEST_DROP, noise.scatter(report));
        } else {
            scatter += noise.scatter(report);
            beams[count] = beam;
            levels[count++] = level;
        }
    }

    private void readDrop(Reports reports, int entry) {
        int first = reports.strongest[entry];
        int above = reports.stronger[entry];
        float top = middle(reports, first);
        float highest = top - (float) (reports.leastDb[entry] / scale.stepDb());
        float lowest = top - (float) (reports.mostDb[entry] / scale.stepDb());
        boolean isOpen = lowest == Float.NEGATIVE_INFINITY;
        if (above == first || !isOpen || highest < top) {
            float softTop = noise.soften(top);
            float most = isOpen ? WIDEST_DROP : softTop - noise.soften(lowest);
            float variance = noise.scatter(top) + noise.scatter(highest);
            bound(reports.beams[first], reports.beams[entry], softTop - noise.soften(highest), most, variance);
        }
        // Only within one code does the order say more than the codes do.
        if (above != first && reports.leastDb[above] == reports.leastDb[entry]) {
            bound(reports.beams[above], reports.beams[entry], 0, WIDEST_DROP, 2 * noise.scatter(highest));
        }
    }

    private void bound(int upper, int lower, float least, float most, float variance) {
        int spread = fixed((float) Math.sqrt(widening * widening * drop * drop + SCATTER_TO_DROP * variance));
        uppers[bounds] = upper;
        lowers[bounds] = lower;
        leastDrops[bounds] = fixed(least + MARGIN * widening * drop);
        mostDrops[bounds] = fixed(most - MARGIN * widening * drop);
        dropsSquared[bounds++] = Math.max(1, spread * spread);
    }

    private static int fixed(float level) {
        return Math.round(Math.clamp(level, -WIDEST_DROP, WIDEST_DROP) * (1 << Kernels.DROP_BITS));
    }

    private static float inverseSquare(double spread, double addedVariance) {
        return (float) (1 / (spread * spread + addedVariance));
    }
}
