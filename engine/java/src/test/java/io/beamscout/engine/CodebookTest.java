package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.BARE;
import static io.beamscout.engine.Fixtures.BEAMS;
import static io.beamscout.engine.Fixtures.MAP;
import static io.beamscout.engine.Fixtures.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.beamscout.internal.engine.CodebookBuilder;
import io.beamscout.internal.kernels.Backend.Given;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.weights.Codebook;
import io.beamscout.internal.weights.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodebookTest {
    private static final Codebook CODEBOOK = MODEL.codebook();

    private final SpyProvider spy = new SpyProvider("spy");

    @Test
    void eachCellHoldsGreedyRoundsWithTheMeanHeldAtPositionAlone() {
        for (int cell : new int[] {0, 13, 31, 32, 59}) {
            assertGreedy(cell, new Position(MAP.centreX(cell), MAP.centreY(cell)));
        }
        assertGreedy(CODEBOOK.unlocatedCell(), MODEL.site().unlocated());
    }

    @Test
    void theBuilderCountsItsCellsAndRefusesMoreBeamsThanThereAre() {
        List<Integer> progress = new ArrayList<>();
        CodebookBuilder.build(BARE, MAP, 1, Fixtures.cpu(BARE), progress::add);
        assertThat(progress).isSorted().hasSizeGreaterThan(1).endsWith(MAP.cells());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CodebookBuilder.build(BARE, MAP, BEAMS + 1, Fixtures.cpu(BARE), progress::add))
                .withMessage("the codebook's depth must be from 1 to 18, but is 19");
    }

    @ParameterizedTest
    @CsvSource({"0,-80,0", "19.9,-60.1,0", "20,-80,1", "0,-60,10", "133,7,46", "200,40,59", "-5,1000,50"})
    void theFirstStageIsReadFromTheCellWithNoArithmetic(double x, double y, int cell) {
        short[] numbered = new short[(MAP.cells() + 1) * 2];
        for (int i = 0; i <= MAP.cells(); i++) {
            numbered[2 * i] = (short) (i / 10);
            numbered[2 * i + 1] = (short) (8 + i % 10);
        }
        try (BeamEngine engine = spy.engine(BARE.withCodebook(new Codebook(MAP, 2, numbered)))) {
            BeamSearch search = engine.newSearch(Scheme.twoStage(2, 1));
            search.start(x, y);
            assertThat(User.probesOf(search)).containsExactly(cell / 10, 8 + cell % 10);
            search.startUnlocated();
            assertThat(User.probesOf(search)).containsExactly(6, 8);
            assertThat(spy.calls).isEmpty();
        }
    }

    @Test
    void aFirstStageOfAnyLengthBeginsAsTheCellDoes() {
        try (BeamEngine engine = Fixtures.open(MODEL)) {
            for (User user : User.crowd(20)) {
                List<Integer> cell = beamsOf(MAP.nearestCell(user.x(), user.y()));
                assertThat(user.decide(engine, Scheme.twoStage(2, 0)).probes()).isEqualTo(cell.subList(0, 2));
                assertThat(user.decide(engine, Scheme.twoStage(5, 0)).probes().subList(0, 3))
                        .isEqualTo(cell);
            }
        }
    }

    @Test
    void withNoCodebookTheFirstStageIsWorkedOutWhereTheUserStands() {
        try (BeamEngine engine = Fixtures.open(BARE)) {
            for (int cell = 0; cell < MAP.cells(); cell++) {
                User user = User.numbered(cell).at(MAP.centreX(cell), MAP.centreY(cell));
                assertThat(user.decide(engine, Scheme.twoStage()).rounds().getFirst())
                        .isEqualTo(beamsOf(cell));
            }
        }
    }

    private static List<Integer> beamsOf(int cell) {
        return IntStream.range(0, CODEBOOK.depth())
                .mapToObj(index -> CODEBOOK.beam(cell, index))
                .toList();
    }

    private static void assertGreedy(int cell, Position centre) {
        ReferenceBackend reference = new ReferenceBackend(MODEL.weights());
        Query query = new Query(BEAMS, MODEL.mask());
        query.reset(centre.x(), centre.y());
        Query[] batch = {query};
        reference.predictMean(batch, 1);
        for (int beam : beamsOf(cell)) {
            reference.chooseProbes(batch, 1, Given.MEAN);
            assertThat((double) query.scores[beam])
                    .isCloseTo(query.scores[query.winner], within(Deviation.TOLERANCE.score()));
            query.measure(beam, -50);
        }
    }
}
