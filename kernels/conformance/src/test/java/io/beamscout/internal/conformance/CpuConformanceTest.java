package io.beamscout.internal.conformance;

import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import org.junit.jupiter.api.Test;

class CpuConformanceTest extends BackendConformance {
    @Override
    protected String backend() {
        return "cpu";
    }

    @Test
    void servesTheLimitsOfEachDimension() {
        checkAgainstReference(RandomModel.of(new Shape(8, 1, 1, 1, 1), 1, 1), 0, 7);
        checkAgainstReference(RandomModel.of(new Shape(32, 16, 2, 2, 40), 1, 2), 505);
        checkAgainstReference(RandomModel.of(new Shape(3, 3, Shape.MAX_CHANNELS, Shape.MAX_BLOCKS, 9), 2, 3), 2);
        checkAgainstReference(RandomModel.of(new Shape(4, 2, 3, 2, Shape.MAX_HIDDEN), 1, 4), 1);
    }
}
