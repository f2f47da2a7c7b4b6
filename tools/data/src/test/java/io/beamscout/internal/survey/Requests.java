package io.beamscout.internal.survey;

import io.beamscout.internal.weights.ModelData;
import java.nio.file.Path;
import java.util.List;

/** Requests with little or nothing said. */
public final class Requests {
    private Requests() {}

    public static SurveyRequest plain(Path file) {
        return of(file, null, null, false, null);
    }

    public static SurveyRequest of(Path file, Path positions, Path groups, boolean transposed, ModelData model) {
        return new SurveyRequest(
                file, positions, groups, null, null, false, 0, null, transposed, List.of(), 0, 0, model);
    }
}
