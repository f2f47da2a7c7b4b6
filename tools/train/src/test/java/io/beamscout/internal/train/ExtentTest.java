package io.beamscout.internal.train;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.survey.Street;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Grid;
import org.junit.jupiter.api.Test;

class ExtentTest {
    private final Survey survey = Street.survey(200, 1);

    @Test
    void theMapHoldsEveryUserButAWildFix() {
        survey.x()[0] = 5e6;
        Grid grid = Extent.of(survey).grid(10_000);
        assertThat(grid.cellM()).isEqualTo(Grid.PAPER_CELL_M);
        for (int row = 0; row < survey.rows(); row++) {
            assertThat(grid.contains(survey.x()[row], survey.y()[row])).isEqualTo(row > 0);
        }
    }

    @Test
    void cellsGrowToKeepTheirCount() {
        Grid grid = Extent.of(survey).grid(20);
        assertThat(grid.cells()).isBetween(10, 20);
        assertThat(grid.columns() * grid.cellM()).isGreaterThan(Street.LENGTH_M);
    }
}
