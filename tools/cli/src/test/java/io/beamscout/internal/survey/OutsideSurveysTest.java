package io.beamscout.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published files, as they are. The expected values are NumPy's reading of them. */
class OutsideSurveysTest extends SurveyFixture {
    private Path data;

    @BeforeEach
    void findData() {
        data = OutsideData.folder();
    }

    @ParameterizedTest
    @CsvSource({
        "1,2422,'33.42034722,-111.92915278',0.01730902",
        "3,1487,'33.41820833,-111.92610278',0.07101569",
        "6,915,'33.42613333,-111.92967222',0.02360882",
        "8,4043,'33.41932083,-111.92902222',0.00746136"
    })
    void readsDeepSense(int scenario, int rows, String origin, double firstPower) throws IOException {
        String name = data.resolve("deepsense/scenario" + scenario + "_@_1-" + rows + ".npy")
                .toString();
        Survey survey = read(
                Path.of(name.replace("@", "unit1_pwr_60ghz")),
                "--positions",
                name.replace("@", "unit2_loc"),
                "--groups",
                name.replace("@", "seq_index"),
                "--units",
                "linear",
                "--origin",
                origin);
        assertThat(survey.sweepsDb()).hasDimensions(rows, 64);
        assertThat((double) survey.sweepsDb()[0][0]).isCloseTo(10 * Math.log10(firstPower), Offset.offset(1e-4));
        assertThat(IntStream.range(0, rows)).allMatch(row -> Math.hypot(survey.x()[row], survey.y()[row]) < 100);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"sweeps-train,3810,4.24,-111", "noiseless-first-5,5,4.9,-131.403"})
    void readsTheRoom(String name, int rows, double firstX, float firstPower) throws IOException {
        Survey survey = read(data.resolve("room/" + name + ".csv"));
        assertThat(survey.sweepsDb()).hasDimensions(rows, 128);
        assertThat(survey.x()[0]).isEqualTo(firstX);
        assertThat(survey.sweepsDb()[0][0]).isEqualTo(firstPower);
        assertThat(warnings).isEmpty();
    }
}
