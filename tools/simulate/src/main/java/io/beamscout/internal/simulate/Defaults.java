package io.beamscout.internal.simulate;

import io.beamscout.internal.weights.Shape;

/** The scene that the shipped model was trained on. A change here calls for training it again. */
public final class Defaults {
    public static final double LENGTH_M = 210;
    public static final double WIDTH_M = 130;
    public static final long CITY_SEED = 1;
    public static final double BANDWIDTH_MHZ = 100;
    public static final double MAX_LOSS_DB = 145;
    public static final double INTERVAL_S = 0.1;
    public static final double DURATION_S = 30;
    public static final Shape ARRAY = Shape.paper(16, 8);
    public static final Station STATION = new Station(32, 0, 30, 23);
    public static final Clutter CLUTTER = new Clutter(0.1, 3);
    public static final Receiver RECEIVER =
            new Receiver(Decibels.toLinear(Receiver.thermalNoiseDbm(BANDWIDTH_MHZ)), 1, -140, -40, 1);

    private Defaults() {}

    public static Scene scene() {
        return new Scene(City.generate(LENGTH_M, WIDTH_M, CITY_SEED), STATION, CLUTTER, MAX_LOSS_DB);
    }

    public static Drives drives(int count, long seed) {
        return new Drives(scene(), count, INTERVAL_S, DURATION_S, ARRAY, RECEIVER, seed);
    }
}
