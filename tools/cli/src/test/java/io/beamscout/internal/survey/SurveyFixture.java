package io.beamscout.internal.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.beamscout.internal.cli.SurveyOptions;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Reads surveys through the real flags: to train on, or for {@link #model} once a test sets it. */
abstract class SurveyFixture {
    static final ModelData EIGHT_BEAMS = RandomModel.of(new Shape(4, 2, 1, 1, 1), 1, 1);

    @TempDir
    Path folder;

    ModelData model;
    Shape array;
    String warnings = "";

    @CommandLine.Command
    static final class Reader {
        @CommandLine.Mixin
        SurveyOptions options;
    }

    static ModelData trainedOn(Site.Units units, Site.Origin origin) {
        Site site = new Site(units, origin, EIGHT_BEAMS.site().unlocated());
        return new ModelData(EIGHT_BEAMS.weights(), EIGHT_BEAMS.mask(), site, EIGHT_BEAMS.provenance());
    }

    Path save(String text) throws IOException {
        return save(text.getBytes(UTF_8));
    }

    /** No name has a suffix, as none may matter. */
    Path save(byte[] bytes) throws IOException {
        return Files.write(Files.createTempFile(folder, "file", ""), bytes);
    }

    Survey read(Path file, Object... flags) throws IOException {
        return SurveyReader.surveyOf(readAny(file, 0, flags), file);
    }

    Measurements readAny(Path file, int arrayBeams, Object... flags) throws IOException {
        Reader reader = new Reader();
        StringWriter err = new StringWriter();
        new CommandLine(reader)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setErr(new PrintWriter(err))
                .parseArgs(Arrays.stream(flags).map(String::valueOf).toArray(String[]::new));
        Measurements read = model == null
                ? reader.options.anyForTraining(file, arrayBeams == 0 ? array : Shape.paper(arrayBeams, 1))
                : reader.options.anyForModel(file, model);
        warnings = err.toString();
        return read;
    }

    void refuses(Path file, String message, Object... flags) {
        assertThatIOException()
                .isThrownBy(() -> read(file, flags))
                .withMessageContaining(folder.toString())
                .withMessageContainingAll(message.split(" \\.\\.\\. ", -1));
    }

    static void assertIsExample(Survey survey) {
        assertPowers(survey, Example.POWERS);
        assertPositions(survey, 0);
    }

    static void assertPowers(Survey survey, double[][] expected) {
        assertThat(survey.sweepsDb()).hasDimensions(expected.length, expected[0].length);
        for (int row = 0; row < expected.length; row++) {
            for (int beam = 0; beam < survey.beams(); beam++) {
                assertThat((double) survey.sweepsDb()[row][beam]).isCloseTo(expected[row][beam], Offset.offset(1e-5));
            }
        }
    }

    static void assertPositions(Survey survey, double tolerance) {
        assertThat(survey.rows()).isEqualTo(Example.ROWS);
        for (int row = 0; row < survey.rows(); row++) {
            assertThat(new double[] {survey.x()[row], survey.y()[row]})
                    .containsExactly(Example.POSITIONS[row], Offset.offset(tolerance));
        }
    }
}
