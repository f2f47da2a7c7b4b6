package io.beamscout.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.beamscout.internal.survey.Street;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Site;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SplitTest {
    private static final int ROWS = 1280;

    @Test
    void groupsStayWhole() {
        Split split = Split.of(numbered(row -> row % 37 * 3));
        assertThat(split.validation().groups()).doesNotContain(split.training().groups());
        assertThat(split.validation().rows()).isBetween(ROWS / 10, ROWS / 6);
        assertThat(split.training().rows() + split.validation().rows()).isEqualTo(ROWS);
    }

    @Test
    void ofTwoGroupsTheSmallerValidates() {
        assertThat(Split.of(numbered(row -> row < 500 ? 7 : 9)).validation().groups())
                .hasSize(500)
                .containsOnly(7);
    }

    @Test
    void oneGroupIsCutIntoStretchesSpreadOverTheSurvey() {
        double[] rows = Split.of(numbered(row -> 1)).validation().x();
        long jumps = IntStream.range(1, rows.length)
                .filter(i -> rows[i] != rows[i - 1] + 1)
                .count();
        assertThat(rows).hasSize(ROWS / 8);
        assertThat(jumps).isEqualTo(7);
    }

    @Test
    void tooFewRowsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Split.of(Street.survey(7, 1)))
                .withMessageContaining("at least 8 sweeps");
    }

    /** Returns a survey in which a row's x is its number. */
    private static Survey numbered(IntUnaryOperator groupOf) {
        double[] x = new double[ROWS];
        Arrays.setAll(x, row -> row);
        int[] groups = IntStream.range(0, ROWS).map(groupOf).toArray();
        return new Survey(new float[ROWS][8], x, x, groups, Site.Units.DBM, null, 0, new int[ROWS + 1]);
    }
}
