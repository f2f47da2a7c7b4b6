package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Position;
import java.util.SplittableRandom;

/** Where one user is at each time. The speed swells and ebbs about its mean, for some users almost to a halt. */
final class Trip {
    private static final double SHORTEST_SWELL_S = 10;
    private static final double LONGEST_SWELL_S = 30;

    private final double meanSpeedMPerS;
    private final double swell;
    private final double swellRadiansPerS;
    private final double swellPhase;
    private final Route route;

    Trip(City city, Gait gait, double durationS, SplittableRandom random) {
        meanSpeedMPerS = gait.meanSpeedMPerS(random);
        swell = random.nextDouble();
        swellRadiansPerS = 2 * Math.PI / random.nextDouble(SHORTEST_SWELL_S, LONGEST_SWELL_S);
        swellPhase = random.nextDouble(2 * Math.PI);
        route = new Route(city, gait.laneM(random), distanceM(durationS) + 1, random.split());
    }

    double meanSpeedMPerS() {
        return meanSpeedMPerS;
    }

    Position at(double timeS) {
        return route.at(distanceM(timeS));
    }

    boolean hasArrived(double timeS) {
        return distanceM(timeS) >= route.lengthM();
    }

    private double distanceM(double timeS) {
        double gainedS = (Math.sin(swellRadiansPerS * timeS + swellPhase) - Math.sin(swellPhase)) / swellRadiansPerS;
        return meanSpeedMPerS * (timeS + swell * gainedS);
    }
}
