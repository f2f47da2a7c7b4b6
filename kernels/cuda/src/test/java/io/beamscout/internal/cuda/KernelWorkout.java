package io.beamscout.internal.cuda;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.nio.file.Path;
import java.util.List;

/** A program that takes every kernel down every path, on the stand-in in the folder that it is given. */
final class KernelWorkout {
    /** Padded everywhere, with two chunks; padded nowhere; a single, dense block with idle lanes in the last warp. */
    private static final List<Shape> SHAPES =
            List.of(new Shape(3, 3, 3, 3, 300), new Shape(8, 8, 16, 2, 32), new Shape(11, 3, 16, 1, 288));

    private KernelWorkout() {}

    public static void main(String[] arguments) {
        StandIn.load(Path.of(arguments[0]), true);
        for (String name : List.of("cuda", "cublas")) {
            for (Shape shape : SHAPES) {
                Weights weights = Samples.weights(shape);
                try (Backend backend = Samples.open(name, weights)) {
                    for (Deviation deviation :
                            List.of(Deviation.fromReference(backend, weights), onShortlists(backend, weights))) {
                        if (!deviation.isWithinTolerance()) {
                            throw new AssertionError(
                                    name + " differs from the reference by " + deviation + " on " + shape);
                        }
                    }
                }
            }
            System.out.println(name + " agrees with the reference");
        }
    }

    /** With several passes for each block. */
    private static Deviation onShortlists(Backend backend, Weights weights) {
        Query[] actual = {Samples.shortlisting(weights, 6)};
        Query[] expected = {Samples.shortlisting(weights, 6)};
        backend.chooseProbes(actual, 1, Backend.Given.NOTHING);
        new ReferenceBackend(weights).chooseProbes(expected, 1, Backend.Given.NOTHING);
        return Deviation.between(actual[0], expected[0]);
    }
}
