package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Prediction;
import io.beamscout.internal.survey.Survey;
import java.util.List;
import java.util.stream.IntStream;

/** The iterative scheme with no score at all: each round probes the beam with the largest predicted mean. */
record LargestMean(BeamEngine engine, int probes) implements Strategy {
    @Override
    public List<Decision> decide(Testbed testbed) {
        Prediction prediction = engine.newPrediction();
        return IntStream.range(0, testbed.users())
                .mapToObj(user -> decide(testbed, user, testbed.start(prediction, user)))
                .toList();
    }

    private Decision decide(Testbed testbed, int user, Prediction prediction) {
        int[] asked = new int[probes];
        int[] bestAfter = new int[probes + 1];
        for (int round = 0; ; round++) {
            float[] expectedDb = Sweeps.of(testbed.survey().beams(), prediction::meanDb);
            bestAfter[round] = Survey.bestBeam(expectedDb);
            if (round == probes) {
                return new Decision(asked, 0, bestAfter, expectedDb, Double.NaN, Double.NaN);
            }
            for (int i = 0; i < round; i++) {
                expectedDb[asked[i]] = Float.NEGATIVE_INFINITY;
            }
            asked[round] = Survey.bestBeam(expectedDb);
            testbed.measure(user, asked[round]).sendTo(prediction);
        }
    }
}
