package io.beamscout.internal.survey;

import io.beamscout.internal.weights.ModelData;
import java.io.IOException;

/** Holds a survey to the number of beams that the model or the user expects. */
final class BeamCount {
    private BeamCount() {}

    /** Takes whether the sweeps are from a table whose names allow it to be turned. */
    static void check(Sweeps sweeps, boolean mayTurn, SurveyRequest request) throws IOException {
        ModelData model = request.model();
        for (int expected : new int[] {request.beams(), model == null ? 0 : model.beams()}) {
            if (expected > 0 && expected != sweeps.beams()) {
                throw new IOException(sweeps.name() + " has " + sweeps.beams() + " beams, but "
                        + expectation(expected, request)
                        + (mayTurn ? remedy(sweeps.rows(), sweeps.beams(), expected, request) : remedy(request)));
            }
        }
    }

    static String expectation(int beams, SurveyRequest request) {
        ModelData model = request.model();
        return model != null && model.beams() == beams
                ? "the model has " + beams + " beams (" + model.shape().array() + ")"
                : "the array is said to have " + beams + " beams";
    }

    /** Advises turning a table only if its rows could be the beams and its columns not, so never both ways. */
    static String remedy(int rows, int columns, int beams, SurveyRequest request) {
        if (!couldHold(rows, beams) || couldHold(columns, beams)) {
            return remedy(request);
        }
        return request.transposed()
                ? ": leave out --transposed"
                : ": it looks transposed, so give --transposed if each column is a sweep";
    }

    static boolean couldHold(long columns, int beams) {
        return columns >= beams && columns <= beams + UnnamedColumns.MOST_EXTRA;
    }

    private static String remedy(SurveyRequest request) {
        return request.model() == null
                ? ": check --array and --beams"
                : ": use a model that was trained for this survey's --array";
    }
}
