package io.beamscout.internal.belief;

import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.StoredSurvey;

/**
 * What is known of one user, with powers in the survey's levels, and the constants that turn it into
 * a sweep's weight. With d the distance to the sweep and e the k errors of its reported beams,
 *
 * <pre>
 * weight = (1 + d² / position²)^-2
 *        · (1 + Σ(e − mean e)² / shape²)^-(1 + ⌊3k / 4⌋)
 *        · max((1 + (mean e)² / offset²)^-2, 1 / 180)
 * </pre>
 *
 * The floor under the last factor is what lets a handset be several dB off.
 */
final class Evidence {
    final int[] beams;
    final float[] levels;
    int count;
    float x;
    float y;

    /** 1 / position², or 0 for a user with no position. */
    float perSquareMetre;

    /** 1 / k, or 0 with no reports. */
    float perReport;

    int shapeExponent;

    /** 1 / shape². */
    final float perShape;

    /** 1 / offset². */
    final float perOffset;

    private final float perPosition;
    private final StoredSurvey.Scale scale;

    Evidence(StoredSurvey survey) {
        beams = new int[survey.beams()];
        levels = new float[survey.beams()];
        scale = survey.scale();
        perPosition = inverseSquare(survey.spreads().positionM());
        perShape = inverseSquare(survey.spreads().shapeDb() / scale.stepDb());
        perOffset = inverseSquare(survey.spreads().offsetDb() / scale.stepDb());
    }

    /** Takes the query's position, if it is real, and its first so many reports. */
    void read(Query query, boolean located, int reports) {
        x = (float) Math.clamp(query.x, -Columns.FARTHEST_M, Columns.FARTHEST_M);
        y = (float) Math.clamp(query.y, -Columns.FARTHEST_M, Columns.FARTHEST_M);
        perSquareMetre = located ? perPosition : 0;
        count = reports;
        perReport = reports == 0 ? 0 : 1f / reports;
        shapeExponent = 1 + 3 * reports / 4;
        for (int i = 0; i < reports; i++) {
            beams[i] = query.measuredBeam(i);
            levels[i] = (float) scale.level(query.rsrpDb(beams[i]));
        }
    }

    private static float inverseSquare(double spread) {
        return (float) (1 / (spread * spread));
    }
}
