package io.beamscout.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ai.djl.ndarray.NDManager;
import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Prediction;
import io.beamscout.internal.survey.Street;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Mask;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@NeedsPyTorch
class TransformerTest {
    private final SplittableRandom random = new SplittableRandom(3);
    private final Survey survey = Street.survey(100, 1);
    private final Scales scales = Scales.of(survey, Extent.of(survey));
    private final Scaling scaling = scales.scaling();

    @ParameterizedTest
    @CsvSource({"cpu,false,1", "cpu,true,1", "cpu,false,2.5", "reference,false,1", "reference,true,0.4"})
    void theEngineGivesWhatTheTrainedNetworksGive(String backend, boolean tied, double varianceFactor) {
        List<Episode> episodes = Stream.generate(new Episodes(survey, scales, true, random)::next)
                .limit(40)
                .toList();
        Batch batch = Batch.of(episodes);
        try (NDManager manager = Torch.open()) {
            PairLearner pair = new PairLearner(manager, scales, new PairLearner.Snapshot(shaken(), shaken()));
            pair.tieChannels(tied);
            pair.learnVariance(batch, pair.learnMean(batch, 1), 1);
            float[] means = pair.predictMean(batch);
            float[] variances = pair.predictVariance(batch);
            ModelData model = new ModelData(
                    new Checkpoint(List.of(pair.snapshot()), 1, new Validation(0, varianceFactor)).weights(scaling),
                    new Mask(0, 1),
                    new Site(Site.Units.DBM, null, scales.unlocated()),
                    Map.of());
            try (BeamEngine engine =
                    BeamEngine.builder(model).backend(backend).warmUp(false).open()) {
                int aboveFloor = 0;
                for (int user = 0; user < episodes.size(); user++) {
                    Prediction prediction = predict(engine, episodes.get(user));
                    for (int beam = 0; beam < Street.BEAMS; beam++) {
                        int i = user * Street.BEAMS + beam;
                        if (batch.probed()[i] == 0) {
                            double varianceDb2 = varianceFactor * variances[i] * Math.pow(scaling.rsrpScaleDb(), 2);
                            assertThat(prediction.meanDb(beam)).isCloseTo(scaling.meanDb(means[i]), within(0.001));
                            assertThat(prediction.varianceDb2(beam)).isCloseTo(varianceDb2, withinPercentage(0.01));
                            aboveFloor += scaling.meanDb(means[i]) > scaling.rsrpFloorDb() ? 1 : 0;
                        }
                    }
                }
                assertThat(aboveFloor).as("means that the floor does not hide").isGreaterThan(means.length / 2);
            }
        }
    }

    /** No bias stays 0, so none can be lost unseen. */
    private FoldedParameters shaken() {
        FoldedParameters parameters = FoldedParameters.initial(Shape.paper(6, 4), random);
        for (float[] tensor : parameters.values().values()) {
            for (int i = 0; i < tensor.length; i++) {
                tensor[i] += (float) (0.05 * random.nextGaussian());
            }
        }
        return parameters;
    }

    private Prediction predict(BeamEngine engine, Episode episode) {
        Prediction prediction = engine.newPrediction()
                .at(
                        scaling.locationOffset().x() + scaling.locationScaleM() * episode.location[0],
                        scaling.locationOffset().y() + scaling.locationScaleM() * episode.location[1]);
        for (int beam = 0; beam < Street.BEAMS; beam++) {
            if (episode.isProbed[beam]) {
                prediction.measure(beam, scaling.rsrpOffsetDb() + scaling.rsrpScaleDb() * episode.levels[beam]);
            }
        }
        return prediction;
    }
}
