package io.beamscout.internal.survey;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Site;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the user said of a survey. Each part is null, 0 or false where nothing was said. A path may
 * end in ":NAME", to pick an array or a column.
 *
 * @param metres the positions are metres, however much they look like degrees
 * @param beams the number of beams in a sweep
 * @param transposed each sweep is a column
 * @param intervalS the time between the rows of a drive, where the file has no times
 * @param holdOut groups whose number divides by this are the test rows
 * @param model the model that the survey is for, or null to train one
 */
public record SurveyRequest(
        Path file,
        @Nullable Path positions,
        @Nullable Path groups,
        Site.@Nullable Units units,
        Site.@Nullable Origin origin,
        boolean metres,
        int beams,
        boolean transposed,
        double intervalS,
        int holdOut,
        @Nullable ModelData model) {
    /** Returns the file that a path names, without any ":NAME". */
    public static Path fileOf(Path given) {
        return Source.of(given).file();
    }

    /** Returns the number of beams that the file should have, or 0 if any will do. */
    int expectedBeams() {
        return beams > 0 || model == null ? beams : model.beams();
    }
}
