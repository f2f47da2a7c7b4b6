package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.BARE;
import static io.beamscout.engine.Fixtures.BEAMS;
import static io.beamscout.engine.Fixtures.MODEL;
import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.beamscout.internal.weights.Mask;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's two schemes and their settings, against the same steps taken with a {@link Prediction}. */
class SchemeTest {
    @AutoClose
    private final BeamEngine engine = Fixtures.open(MODEL);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 8, 18})
    void iterativeProbesTheLowestScoreInEachRound(int probes) {
        for (User user : User.crowd(6)) {
            Decision decision = user.decide(engine, Scheme.iterative(probes));
            assertThat(decision.roundSizes()).isEqualTo(Collections.nCopies(probes, 1));
            Prediction known = engine.newPrediction().at(user.x(), user.y());
            List<Integer> asked = new ArrayList<>();
            for (int beam : decision.probes()) {
                assertThat(beam).isEqualTo(lowest(1, known::score, asked).getFirst());
                asked.add(beam);
                tell(known, user, List.of(beam));
            }
            assertThat(decision.beam())
                    .isEqualTo(lowest(1, beam -> -known.meanDb(beam), List.of()).getFirst());
        }
    }

    @ParameterizedTest
    @CsvSource({"3,5", "1,1", "0,4", "2,0", "0,0", "5,13"})
    void twoStageProbesTheBestPredictedAfterItsFirstStage(int first, int second) {
        for (User user : User.crowd(6)) {
            Decision decision = user.decide(engine, Scheme.twoStage(first, second));
            assertThat(decision.roundSizes())
                    .isEqualTo(IntStream.of(first, second)
                            .filter(size -> size > 0)
                            .boxed()
                            .toList());
            List<Integer> firstStage = decision.probes().subList(0, first);
            List<Integer> secondStage = decision.probes().subList(first, first + second);
            Prediction known = tell(engine.newPrediction().at(user.x(), user.y()), user, firstStage);
            assertThat(secondStage).isEqualTo(lowest(second, beam -> -known.meanDb(beam), firstStage));
            IntToDoubleFunction power = beam ->
                    secondStage.contains(beam) && !user.loses().test(beam) ? user.sweepDb()[beam] : known.meanDb(beam);
            assertThat(decision.beam())
                    .isEqualTo(lowest(1, beam -> -power.applyAsDouble(beam), List.of())
                            .getFirst());
        }
    }

    @Test
    void probingEveryBeamFindsTheStrongest() {
        User user = User.numbered(4);
        for (Scheme scheme :
                List.of(Scheme.iterative(BEAMS), Scheme.twoStage(BEAMS, 0), Scheme.adaptive(0, BEAMS, 4))) {
            assertThat(user.decide(engine, scheme).beam()).isEqualTo(user.strongestBeam());
        }
    }

    @Test
    void beforeAnyPredictionTheBestBeamIsTheFirstProbe() {
        BeamSearch search = engine.newSearch(Scheme.twoStage());
        for (User user : User.crowd(6)) {
            search.start(user.x(), user.y());
            assertThat(search.bestBeam()).isEqualTo(search.probe(0));
        }
    }

    @Test
    void aUserWithNoPositionStandsWhereTheModelSays() {
        Position nowhere = BARE.site().unlocated();
        User user = User.numbered(5).at(nowhere.x(), nowhere.y());
        try (BeamEngine bare = Fixtures.open(BARE)) {
            for (Scheme scheme : List.of(Scheme.twoStage(), Scheme.twoStage(4, 2), Scheme.iterative())) {
                BeamSearch search = engine.newSearch(scheme);
                search.startUnlocated();
                assertThat(user.finish(search)).isEqualTo(user.decide(bare, scheme));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,8"})
    void aSchemesMaskActsAsTheModelsOwnWould(double alphaDb, double beta) {
        ModelData masked = new ModelData(BARE.weights(), new Mask(alphaDb, beta), BARE.site(), Map.of());
        List<User> atCellCentres = IntStream.range(0, 10)
                .mapToObj(i -> User.numbered(i).at(10 + 20 * i, -30))
                .toList();
        try (BeamEngine other = Fixtures.open(masked)) {
            for (Scheme scheme : List.of(Scheme.twoStage(), Scheme.iterative())) {
                Scheme changed = beta == 0 ? scheme.withoutMask() : scheme.withMask(alphaDb, beta);
                assertThat(decisions(atCellCentres, engine, changed))
                        .isEqualTo(decisions(atCellCentres, other, scheme))
                        .isNotEqualTo(decisions(atCellCentres, engine, scheme));
            }
        }
    }

    @Test
    void refusesSettingsThatCannotWork() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scheme.iterative(-1))
                .withMessageContaining("the number of probes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scheme.twoStage(3, -1))
                .withMessageContaining("the second stage's probes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scheme.iterative().withMask(Double.NaN, 1))
                .withMessageContaining("alpha");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scheme.iterative().withMask(0, -1))
                .withMessageContaining("beta");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> engine.newSearch(Scheme.twoStage(10, 9)))
                .withMessage("the scheme has 19 probes, but the model has only 18 beams");
    }

    private static List<Decision> decisions(List<User> users, BeamEngine engine, Scheme scheme) {
        return users.stream().map(user -> user.decide(engine, scheme)).toList();
    }

    private static Prediction tell(Prediction prediction, User user, List<Integer> probes) {
        probes.stream()
                .filter(beam -> !user.loses().test(beam))
                .forEach(beam -> prediction.measure(beam, user.sweepDb()[beam]));
        return prediction;
    }

    private static List<Integer> lowest(int count, IntToDoubleFunction value, List<Integer> except) {
        return IntStream.range(0, BEAMS)
                .boxed()
                .filter(beam -> !except.contains(beam))
                .sorted(comparingDouble(value::applyAsDouble))
                .limit(count)
                .toList();
    }
}
