package io.beamscout.internal.survey;

import io.beamscout.internal.weights.ModelData;
import java.io.IOException;

/** Holds a survey to the number of beams that the model or the user expects. */
final class BeamCount {
    private BeamCount() {}

    static void check(Sweeps sweeps, SurveyRequest request) throws IOException {
        ModelData model = request.model();
        for (int expected : new int[] {request.beams(), model == null ? 0 : model.beams()}) {
            if (expected > 0 && expected != sweeps.beams()) {
                throw new IOException(sweeps.name() + " has " + sweeps.beams() + " beams, but "
                        + expectation(expected, request) + remedy(sweeps.rows(), expected, request));
            }
        }
    }

    static String expectation(int beams, SurveyRequest request) {
        ModelData model = request.model();
        return model != null && model.beams() == beams
                ? "the model has " + beams + " beams (" + model.shape().array() + ")"
                : "the array is said to have " + beams + " beams";
    }

    static String remedy(int rows, int beams, SurveyRequest request) {
        if (rows >= beams && rows <= beams + UnnamedColumns.MOST_EXTRA) {
            return request.transposed()
                    ? ": leave out --transposed"
                    : ": it looks transposed, so give --transposed if each column is a sweep";
        }
        return request.model() == null
                ? ": check --array and --beams"
                : ": use a model that was trained for this survey's --array";
    }
}
