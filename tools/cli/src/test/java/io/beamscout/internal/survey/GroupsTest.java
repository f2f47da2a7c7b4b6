package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.Example.CSV;
import static io.beamscout.internal.survey.Example.POSITIONS;
import static io.beamscout.internal.survey.Example.lines;
import static io.beamscout.internal.survey.Example.prefixed;
import static io.beamscout.internal.survey.Example.withCell;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class GroupsTest extends SurveyFixture {
    private static final String DRIVES = "1\n1\n1\n2\n2\n2\n3\n3\n3\n4\n4\n4\n";

    @Test
    void readsNumbersOrNames() throws IOException {
        int[] expected = DRIVES.lines().mapToInt(Integer::parseInt).toArray();
        for (String text : List.of(
                DRIVES,
                "drive\n" + DRIVES,
                "0\n" + DRIVES,
                DRIVES.strip().replace('\n', ','),
                prefixed(DRIVES, line -> "drive-"),
                prefixed(DRIVES, line -> "Drive "),
                prefixed(DRIVES, line -> line + ","))) {
            assertThat(read(save(CSV), "--groups", save(text)).groups())
                    .as(text)
                    .isEqualTo(expected);
        }
        Path file = save(prefixed(CSV, line -> line == 0 ? "Day," : expected[line - 1] + ","));
        assertThat(read(file, "--groups", file + ":day").groups()).isEqualTo(expected);
    }

    @Test
    void aNameIsOneGroupHoweverItIsTyped() throws IOException {
        List<String> names = List.of("Caf\u00e9 Nord", "cafe\u0301  nord", "CAF\u00c9\u00a0NORD", "Park");
        Path file = save(prefixed(CSV, line -> line == 0 ? "group," : names.get((line - 1) / 3) + ","));
        assertThat(read(file).groups()).containsExactly(1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2);
    }

    @Test
    void refusesWhatIsNoGroup() throws IOException {
        refuses(
                save(prefixed(CSV, line -> line == 0 ? "group," : line % 3 == 1 ? "Park," : ",")),
                "row 3, column 1 (group): the sweep has no group");
        refuses(
                save(CSV),
                "row 4, column 1: '2.5' is not the whole number",
                "--groups",
                save(withCell(DRIVES, 4, 1, "2.5")));
        refuses(save(CSV), "groups take one", "--groups", save(lines(POSITIONS)));
    }

    @Test
    void trainingAndTestingGetOppositeSidesOfTheHoldOut() throws IOException {
        String text = CSV;
        for (int column = 3; column <= 10; column++) {
            text = withCell(withCell(text, 2, column, "nan"), 6, column, "nan");
        }
        Object[] flags = {"--groups", save(DRIVES), "--hold-out", 2};
        assertThat(read(save(text), flags).groups()).containsExactly(1, 1, 3, 3, 3);
        model = EIGHT_BEAMS;
        Survey test = read(save(text), flags);
        assertThat(test.groups()).containsExactly(2, 2, 4, 4, 4);
        assertThat(test.x()[0]).isEqualTo(POSITIONS[3][0]);
        assertThat(test.outages()).containsExactly(0, 1, 0, 0, 0, 0);
    }

    @Test
    void aHoldOutNeedsGroupsOnItsSide() throws IOException {
        model = EIGHT_BEAMS;
        refuses(save(CSV), "--hold-out needs groups", "--hold-out", 2);
        refuses(save(CSV), "no group's number divides", "--hold-out", 5, "--groups", save(DRIVES));
    }
}
