package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Require;
import java.util.random.RandomGenerator;

/**
 * How a handset turns the truth into a report.
 *
 * @param stepDb the feedback's resolution; 0 for none
 * @param positionErrorM the standard deviation on each axis
 */
public record Receiver(double noiseMw, double stepDb, double leastDbm, double mostDbm, double positionErrorM) {
    /** Reports the truth. */
    public static final Receiver PERFECT = new Receiver(0, 0, Decibels.SILENCE, -Decibels.SILENCE, 0);

    private static final double THERMAL_DBM_PER_HZ = -174;

    public Receiver {
        Require.within("the noise in milliwatts", noiseMw, 0, 1e10);
        Require.within("the feedback step in dB", stepDb, 0, 100);
        Require.within("the least power reported", leastDbm, Decibels.SILENCE, -Decibels.SILENCE);
        Require.within("the most power reported", mostDbm, leastDbm, -Decibels.SILENCE);
        Require.within("the position error in metres", positionErrorM, 0, City.MAX_SIDE_M);
    }

    public static double thermalNoiseDbm(double bandwidthMhz) {
        return THERMAL_DBM_PER_HZ + Decibels.of(1e6 * Require.within("the bandwidth in MHz", bandwidthMhz, 1e-3, 1e5));
    }

    /** Returns the nearest multiple of a step, or the power itself for a step of 0. */
    public static double quantise(double db, double stepDb) {
        return stepDb == 0 ? db : stepDb * Math.rint(db / stepDb);
    }

    /** Returns the RSRP in dBm. The noise is circular, so the signal's phase does not matter. */
    public float report(double powerMw, RandomGenerator random) {
        double deviation = Math.sqrt(noiseMw / 2);
        double re = random.nextGaussian(Math.sqrt(powerMw), deviation);
        double im = random.nextGaussian(0, deviation);
        return (float) Math.clamp(quantise(Decibels.of(re * re + im * im), stepDb), leastDbm, mostDbm);
    }

    Position locate(Position truth, RandomGenerator random) {
        return new Position(
                millimetres(random.nextGaussian(truth.x(), positionErrorM)),
                millimetres(random.nextGaussian(truth.y(), positionErrorM)));
    }

    /** Takes the error on each axis in standard deviations. */
    Position locate(Position truth, double eastError, double northError) {
        return new Position(
                millimetres(truth.x() + eastError * positionErrorM),
                millimetres(truth.y() + northError * positionErrorM));
    }

    /** Returns the RSRP of every beam. */
    float[] sweep(Channel channel, RandomGenerator random) {
        double[] sweepMw = channel.sweepMw();
        float[] sweepDb = new float[sweepMw.length];
        for (int beam = 0; beam < sweepMw.length; beam++) {
            sweepDb[beam] = report(sweepMw[beam], random);
        }
        return sweepDb;
    }

    private static double millimetres(double metres) {
        return Math.rint(metres * 1000) / 1000;
    }
}
