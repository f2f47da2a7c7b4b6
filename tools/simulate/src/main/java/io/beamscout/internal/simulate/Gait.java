package io.beamscout.internal.simulate;

import java.util.random.RandomGenerator;

/** A way to travel: how fast, and how far from the middle of the street. */
enum Gait {
    WALK(1, 1.8, 3.5, 5.5),
    DRIVE(4, 10, 1, 3);

    private final double slowestMPerS;
    private final double fastestMPerS;
    private final double innermostM;
    private final double outermostM;

    Gait(double slowestMPerS, double fastestMPerS, double innermostM, double outermostM) {
        this.slowestMPerS = slowestMPerS;
        this.fastestMPerS = fastestMPerS;
        this.innermostM = innermostM;
        this.outermostM = outermostM;
    }

    double meanSpeedMPerS(RandomGenerator random) {
        return random.nextDouble(slowestMPerS, fastestMPerS);
    }

    /** Returns metres to the right of the street's middle. Cars keep right, and people take either pavement. */
    double laneM(RandomGenerator random) {
        double laneM = random.nextDouble(innermostM, outermostM);
        return this == WALK && random.nextBoolean() ? -laneM : laneM;
    }
}
