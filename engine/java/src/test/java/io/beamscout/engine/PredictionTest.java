package io.beamscout.engine;

import static io.beamscout.engine.Fixtures.BEAMS;
import static io.beamscout.engine.Fixtures.MODEL;
import static io.beamscout.engine.Fixtures.OTHER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.beamscout.internal.kernels.Backend.Given;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PredictionTest {
    private final SpyProvider spy = new SpyProvider("spy");

    @AutoClose
    private final BeamEngine engine = spy.engine(MODEL);

    private final Prediction prediction = engine.newPrediction();

    @Test
    void followsWhatItIsTold() {
        assertPredicts(MODEL, MODEL.site().unlocated(), Map.of());
        prediction.at(30, -10);
        assertPredicts(MODEL, new Position(30, -10), Map.of());
        prediction.measure(7, -80).measure(2, -95);
        assertPredicts(MODEL, new Position(30, -10), Map.of(2, -95f, 7, -80f));
        prediction.measure(7, -60);
        assertPredicts(MODEL, new Position(30, -10), Map.of(2, -95f, 7, -60f));
        prediction.at(-40, 90);
        assertPredicts(MODEL, new Position(-40, 90), Map.of());
        prediction.measure(1, -70).unlocated().measure(3, -75);
        assertPredicts(MODEL, MODEL.site().unlocated(), Map.of(3, -75f));
    }

    @Test
    void aMeasuredBeamIsCertainAndIsNoCandidate() {
        prediction.at(30, -10).measure(7, -80.5);
        assertThat(prediction.meanDb(7)).isEqualTo(-80.5);
        assertThat(prediction.varianceDb2(7)).isZero();
        assertThat(prediction.score(7)).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void computesOnlyWhatIsReadAndOnlyOnce() {
        prediction.at(30, -10).measure(7, -80);
        assertThat(spy.calls).isEmpty();
        for (int beam = 0; beam < BEAMS; beam++) {
            prediction.meanDb(beam);
            prediction.varianceDb2(beam);
        }
        assertThat(spy.calls).containsExactly("mean x1", "variance x1");
    }

    @Test
    void answersByTheNewModelAfterASwap() {
        prediction.at(30, -10).measure(7, -80);
        assertPredicts(MODEL, new Position(30, -10), Map.of(7, -80f));
        engine.swap(OTHER);
        assertPredicts(OTHER, new Position(30, -10), Map.of(7, -80f));
        assertThat(spy.freed()).containsExactly(true, false);
    }

    @Test
    void aBadArgumentChangesNothing() {
        prediction.at(30, -10).measure(7, -80);
        assertThatIllegalArgumentException().isThrownBy(() -> prediction.at(Double.NaN, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> prediction.measure(7, Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> prediction.measure(BEAMS, -80));
        assertThatIllegalArgumentException().isThrownBy(() -> prediction.meanDb(-1));
        assertPredicts(MODEL, new Position(30, -10), Map.of(7, -80f));
    }

    private void assertPredicts(ModelData model, Position position, Map<Integer, Float> measured) {
        Query[] expected = {new Query(BEAMS, model.mask())};
        expected[0].reset(position.x(), position.y());
        measured.forEach(expected[0]::measure);
        ReferenceBackend reference = new ReferenceBackend(model.weights());
        reference.predictVariance(expected, 1);
        reference.chooseProbes(expected, 1, Given.NOTHING);

        Query actual = new Query(BEAMS, model.mask());
        for (int beam = 0; beam < BEAMS; beam++) {
            actual.meanDb[beam] = (float) prediction.meanDb(beam);
            actual.varianceDb2[beam] = (float) prediction.varianceDb2(beam);
            actual.scores[beam] = (float) prediction.score(beam);
        }
        assertThat(Deviation.between(actual, expected[0])).matches(Deviation::isWithinTolerance);
    }
}
