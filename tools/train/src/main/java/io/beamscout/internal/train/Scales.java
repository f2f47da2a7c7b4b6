package io.beamscout.internal.train;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Scaling;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Every size that training takes from the data, so that no setting is in dB or metres.
 *
 * @param unlocated the position that stands for none, well off the map
 * @param leadDb how far the strongest beam is ahead of the next few, on average
 * @param jitterM see {@link PositionJitter}
 */
record Scales(Scaling scaling, Extent extent, Position unlocated, double leadDb, double jitterM) {
    private static final double VARIANCE_FLOOR = 1e-3;
    private static final double MIN_SCALE_DB = 0.05;

    /** In units of the scale. Coarse reports can make the first few beams tie in every sweep. */
    private static final double MIN_LEAD = 0.05;

    /** The networks see the map's longer side as -2 to 2. */
    private static final double MAP_RADIUS = 2;

    /** Where a survey cannot tell positions apart, this scale makes them all read as one. */
    private static final double BLIND_SCALE_M = 1e8;

    static Scales of(Survey training, Extent extent) {
        DoubleSummaryStatistics power = powers(training).summaryStatistics();
        double meanDb = power.getAverage();
        double variance = powers(training)
                .map(db -> (db - meanDb) * (db - meanDb))
                .average()
                .orElseThrow();
        double scaleDb = Math.max(MIN_SCALE_DB, Math.sqrt(variance));
        double radiusM = extent.radiusM();
        double scaleM = radiusM < 0.01 ? BLIND_SCALE_M : radiusM / MAP_RADIUS;
        Position centre = extent.centre();
        double offMapM = 2 * radiusM;
        double leadDb = Arrays.stream(training.sweepsDb())
                .mapToDouble(Sweeps::leadDb)
                .average()
                .orElseThrow();
        return new Scales(
                new Scaling(meanDb, scaleDb, power.getMin(), centre, scaleM, VARIANCE_FLOOR),
                extent,
                new Position(centre.x() - offMapM, centre.y() - offMapM),
                Math.clamp(leadDb, MIN_LEAD * scaleDb, Scaling.MAX_RSRP_DB),
                PositionJitter.choose(training, radiusM));
    }

    /** Returns the lead in the networks' units. */
    double lead() {
        return leadDb / scaling.rsrpScaleDb();
    }

    private static DoubleStream powers(Survey survey) {
        return Arrays.stream(survey.sweepsDb())
                .flatMapToDouble(sweep -> IntStream.range(0, sweep.length).mapToDouble(beam -> sweep[beam]));
    }
}
