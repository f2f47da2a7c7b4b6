package io.beamscout.internal.simulate;

import java.util.random.RandomGenerator;

/** A smooth random function of time, nearly Gaussian, with a mean of 0 and a variance of 1. */
final class Wander {
    private static final int WAVES = 8;

    private final double[] radiansPerS = new double[WAVES];
    private final double[] phases = new double[WAVES];

    /** Values that are {@code memoryS} apart have a correlation of 0.6. */
    Wander(double memoryS, RandomGenerator random) {
        for (int wave = 0; wave < WAVES; wave++) {
            radiansPerS[wave] = random.nextGaussian() / memoryS;
            phases[wave] = random.nextDouble(2 * Math.PI);
        }
    }

    double at(double timeS) {
        double sum = 0;
        for (int wave = 0; wave < WAVES; wave++) {
            sum += Math.cos(radiansPerS[wave] * timeS + phases[wave]);
        }
        return sum * Math.sqrt(2.0 / WAVES);
    }
}
