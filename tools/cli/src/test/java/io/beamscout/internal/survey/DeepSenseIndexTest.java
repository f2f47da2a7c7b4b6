package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.survey.Example.ROWS;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.weights.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeepSenseIndexTest extends SurveyFixture {
    private Path index;

    @BeforeEach
    void download() throws IOException {
        Files.createDirectory(folder.resolve("unit1"));
        Files.createDirectory(folder.resolve("unit2"));
        write("unit1/gps.txt", 45, -111);
        StringBuilder text = new StringBuilder(
                "index,unit1_pwr_60ghz,unit1_loc,unit2_loc,unit2_loc_cal,,unit1_beam_index,seq_index,time_stamp[UTC]\n");
        for (int row = 0; row < ROWS; row++) {
            write(
                    "unit1/power_" + row + ".txt",
                    Arrays.stream(POWERS[row]).map(db -> Math.pow(10, db / 10)).toArray());
            write("unit2/gps_" + row + ".txt", PositionsTest.DEGREES[row]);
            text.append("@,./unit1/power_@.txt,./unit1/gps.txt,.\\unit2\\gps_@.txt,./unit1/gps.txt,,99,7,['16-45-05']\n"
                    .replace("@", String.valueOf(row)));
        }
        index = Files.writeString(folder.resolve("scenario.csv"), text);
    }

    private void write(String name, double... values) throws IOException {
        Files.write(
                folder.resolve(name),
                Arrays.stream(values).mapToObj(String::valueOf).toList());
    }

    @Test
    void needsNoFlags() throws IOException {
        Survey survey = read(index);
        assertPowers(survey, POWERS);
        assertPositions(survey, 1e-3);
        assertThat(survey.groups()).containsOnly(7);
        assertThat(survey.origin()).isEqualTo(new Site.Origin(45, -111));
        assertThat(warnings).isEmpty();
    }

    @Test
    void takesCorrectedPositionsOnRequest() throws IOException {
        assertThat(read(index, "--positions", index + ":unit2_loc_cal").x()).containsOnly(0);
    }

    @Test
    void countsNan() throws IOException {
        write("unit1/power_3.txt", Double.NaN, 1, 1, 1, 1, 1, 1, 1);
        assertThat(read(index).sweepsDb()[3][0]).isEqualTo(-106.5f);
        assertThat(warnings).contains("1 power is missing", "row 5, column 2 (unit1_pwr_60ghz), line 1 of its file");
    }

    @Test
    void namesTheRowOfAShortOrMissingFile() throws IOException {
        write("unit1/power_3.txt", 0.1, 0.2);
        refuses(index, "row 5, column 2 (unit1_pwr_60ghz): its file has 2 powers, but the first has 8");
        Files.delete(folder.resolve("unit2/gps_1.txt"));
        refuses(index, "row 3, column 4 (unit2_loc): there is no file ... gps_1.txt");
    }
}
