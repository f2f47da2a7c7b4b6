package io.beamscout.internal.survey;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said of a survey. Each part is null, 0, false or empty where nothing was said. A path may
 * end in ":NAME", to pick an array or a column.
 *
 * @param metres the positions are metres, however much they look like degrees
 * @param beams the number of beams in a sweep
 * @param array the antennas of the model that is to be trained
 * @param transposed each sweep is a column
 * @param axes what runs along each axis of the array of powers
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
        @Nullable Shape array,
        boolean transposed,
        List<Axis> axes,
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

    @Nullable
    Shape expectedArray() {
        return model == null ? array : model.shape();
    }
}
