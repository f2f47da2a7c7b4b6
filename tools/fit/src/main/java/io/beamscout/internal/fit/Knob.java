package io.beamscout.internal.fit;

import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.StoredSurvey.Spreads;
import java.util.function.Function;

/** A constant of a stored survey, which is fitted by doubling or halving it while that pays. */
enum Knob {
    SHAPE,
    POSITION,
    OFFSET,
    DROP,
    WANDER,
    LEVEL;

    private static final int MOST_DOUBLINGS = 4;

    /** Returns the survey with this knob where the cost is least. */
    StoredSurvey fit(StoredSurvey start, Function<StoredSurvey, Cost> cost) {
        StoredSurvey best = start;
        Cost leastCost = cost.apply(start);
        for (double factor : new double[] {2, 0.5}) {
            int turns = 0;
            for (; turns < MOST_DOUBLINGS; turns++) {
                StoredSurvey candidate = turn(best, factor);
                Cost candidateCost = cost.apply(candidate);
                if (!candidateCost.beats(leastCost)) {
                    break;
                }
                best = candidate;
                leastCost = candidateCost;
            }
            if (turns > 0) {
                break;
            }
        }
        return best;
    }

    /** A chance is turned by its odds. */
    StoredSurvey turn(StoredSurvey survey, double factor) {
        Spreads spreads = survey.spreads();
        Motion motion = survey.motion();
        double odds = motion.wander() / (1 - motion.wander()) * by(WANDER, factor);
        return survey.with(new Spreads(
                        spreads.positionM() * by(POSITION, factor),
                        spreads.shapeDb() * by(SHAPE, factor),
                        spreads.offsetDb() * by(OFFSET, factor),
                        spreads.noiseDb(),
                        spreads.dropDb() * by(DROP, factor)))
                .with(motion.with(odds / (1 + odds), motion.nearby(), motion.levelDb() * by(LEVEL, factor)));
    }

    private double by(Knob knob, double factor) {
        return this == knob ? factor : 1;
    }
}
