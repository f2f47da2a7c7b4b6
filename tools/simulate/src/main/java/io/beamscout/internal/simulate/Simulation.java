package io.beamscout.internal.simulate;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulated survey, and the truth behind it. */
public record Simulation(Survey survey, Truth truth) {
    /** The strongest of a hundred readings of noise alone is about 7 dB above its mean. */
    private static final double NOISE_PEAK_DB = 10;

    /** Sweeps users on all cores. Each has random numbers of its own, so a short run is the start of a long one. */
    public static Simulation run(Source source, int users, Shape array, Receiver receiver, long seed) {
        List<SplittableRandom> randoms =
                Stream.generate(new SplittableRandom(seed)::split).limit(users).toList();
        float[][] sweeps = new float[users][];
        double[] x = new double[users];
        double[] y = new double[users];
        Channel[] channels = new Channel[users];
        IntStream.range(0, users).parallel().forEach(row -> {
            SplittableRandom random = randoms.get(row);
            User user = source.user(row, random);
            Position reported = receiver.locate(user.position(), random);
            x[row] = reported.x();
            y[row] = reported.y();
            channels[row] = Channel.of(array.horizontal(), array.vertical(), user.rays());
            sweeps[row] = receiver.sweep(channels[row], random);
        });
        return new Simulation(new Survey(sweeps, x, y), new Truth(receiver, List.of(channels)));
    }

    /** Says where most users' best beam is lost in the measurement, as when a path's gain is given for its power. */
    public List<String> doubts() {
        Receiver receiver = truth.receiver();
        double[] peaksDb = Arrays.stream(survey.sweepsDb())
                .mapToDouble(sweep -> IntStream.range(0, sweep.length)
                        .mapToDouble(beam -> sweep[beam])
                        .max()
                        .orElseThrow())
                .sorted()
                .toArray();
        double medianDb = peaksDb[peaksDb.length / 2];
        if (medianDb >= receiver.mostDbm()) {
            return List.of("most users' best beam is clipped at the top of --range: widen it, or lower the power");
        }
        if (medianDb <= Math.max(receiver.leastDbm(), Decibels.of(receiver.noiseMw()) + NOISE_PEAK_DB)) {
            return List.of(
                    "most users' best beam is lost in the noise or below --range: lower --noise, or raise the power");
        }
        return List.of();
    }
}
