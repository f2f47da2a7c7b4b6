package io.beamscout.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class OperationCounterTest {
    @Test
    void aPassOfThePapersSizeExecutesUnderHalfOfItsPlainProducts() {
        Weights weights = RandomModel.of(Shape.paper(16, 8), 1, 1).weights();
        OperationCounter counter = new OperationCounter(weights);

        counter.backend().predictMean(new Query[] {Deviation.sampleQuery(weights)}, 1);

        long secondBlockUpToItsRelu = 18L * 128 * (128 + 128 + 512);
        long plain = 2 * 18L * 128 * (4 * 128 + 2 * 512 + 2 * 18);
        assertThat(counter.multiplyAdds()).isBetween(secondBlockUpToItsRelu, plain / 2);
    }

    @Test
    void aLookAheadEndsWithOneMeanPassThatWritesNothing() {
        Weights weights = RandomModel.of(new Shape(6, 3, 3, 2, 16), 1, 1).weights();
        Query query = Deviation.sampleQuery(weights);
        Query[] batch = {query};
        long candidates = multiplyAdds(weights, backend -> backend.logDeterminants(batch, 1));
        long mean = multiplyAdds(weights, backend -> backend.predictMean(batch, 1));
        Arrays.fill(query.meanDb, 7);

        assertThat(multiplyAdds(weights, backend -> backend.lookAhead(batch, 1)))
                .isEqualTo(candidates + mean);
        assertThat(query.meanDb).containsOnly(7);
    }

    private static long multiplyAdds(Weights weights, Consumer<Backend> work) {
        OperationCounter counter = new OperationCounter(weights);
        work.accept(counter.backend());
        return counter.multiplyAdds();
    }
}
