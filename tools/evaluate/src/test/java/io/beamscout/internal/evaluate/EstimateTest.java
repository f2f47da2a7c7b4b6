package io.beamscout.internal.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
    /** The quantiles are from a table of Student's t. */
    @ParameterizedTest
    @CsvSource({"2, 12.706", "3, 4.303", "4, 3.182", "6, 2.571", "11, 2.228", "121, 1.980"})
    void aMeanHasStudentsInterval(int count, double quantile) {
        Estimate mean =
                Estimate.ofMean(IntStream.range(0, count).asDoubleStream().toArray(), null);

        double standardError = Math.sqrt((count + 1) / 12.0);
        assertThat(mean.value()).isEqualTo((count - 1) / 2.0);
        assertThat((mean.high() - mean.value()) / standardError).isCloseTo(quantile, within(0.01));
    }

    @Test
    void copiesOfARowAddNoConfidence() {
        double[] values = {1, 4, 2, 8, 5};
        int[] groups = IntStream.range(0, 50).map(row -> row % 5).toArray();
        double[] copies = IntStream.of(groups).mapToDouble(row -> values[row]).toArray();

        assertThat(Estimate.ofMean(copies, groups).high())
                .isCloseTo(Estimate.ofMean(values, null).high(), within(1e-9));
    }

    @Test
    void aHundredMissesLeaveRoomForAFewPercent() {
        Estimate share = Estimate.ofShare(new double[100], null);

        assertThat(share.low()).isZero();
        assertThat(share.high()).isCloseTo(0.037, within(0.001));
    }

    @Test
    void oneGroupGivesNoInterval() {
        assertThat(Estimate.ofShare(new double[] {0, 1}, new int[] {7, 7}).high())
                .isNaN();
    }
}
