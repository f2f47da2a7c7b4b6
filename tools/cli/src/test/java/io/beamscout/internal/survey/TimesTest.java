package io.beamscout.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest extends SurveyFixture {
    private static final String HEADER = "x;y;beam_0;beam_1;beam_2;beam_3;group";
    private static final String SWEEP = "1;2;-80;-81;-82;-83;";

    @Test
    void aDriveIsInOrderOfTime() throws IOException {
        Survey survey = read(survey(";time", "7;2.5", "3;9", "7;0.5", "7;2.5", "3;1"));
        assertThat(survey.drives()).isDeepEqualTo(new int[][] {{2, 0, 3}, {4, 1}});
        assertThat(times(survey.select(new int[] {4, 0}))).containsExactly(1, 2.5);
    }

    @Test
    void rowsWithNoTimesAreEvenlySpacedInTheirDrive() throws IOException {
        Path file = survey("", "7", "3", "7", "7", "3");
        assertThat(times(read(file))).containsExactly(0, 0, 0.1, 0.2, 0.1);
        assertThat(times(read(file, "--interval", 2))).containsExactly(0, 0, 2, 4, 2);
        assertThat(read(save(Example.CSV)).drives()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time      | 12.25                        | 13.75                        | 1.5
            Time (ms) | 12250                        | 13750                        | 1.5
            time_us   | 250                          | 1500250                      | 1.5
            timestamp | 1773480413250                | 1773480414750                | 1.5
            time      | 2026-03-14T23:59:59.25Z      | 2026-03-15T00:00:00.75Z      | 1.5
            time      | 2026-03-29 01:59:59+01:00    | 2026-03-29 03:00:01+02:00    | 2
            Date/Time | 28.02.2026 23:59:59,5        | 01.03.2026 00:00:01,0        | 1.5
            time      | 2/28/2026 11:59:59 PM        | 3/1/2026 12:00:01 AM         | 2
            time      | 01/02/2026 23:59             | 02/02/2026 00:01             | 120
            time      | Sat, 14 Mar 2026 09:26:53 GMT| March 14, 2026 9:26:55       | 2
            time      | 23:59:59.5                   | 00:00:01                     | 1.5
            time      | 26:53.5                      | 27:00.0                      | 6.5
            time      | 46095.5                      | 46095.50002314815            | 2
            time      | 46095.5                      | 46095.52                     | 0.02
            date;time | 2026-03-14;10:00:00          | 2026-03-16;10:00:01          | 172801
            """)
    void readsNumbersAndDates(String heading, String first, String second, double betweenS) throws IOException {
        Survey survey = read(survey(";" + heading, "1;" + first, "1;" + second));
        assertThat(survey.timeS(1) - survey.timeS(0)).isCloseTo(betweenS, within(1e-6));
    }

    @Test
    void timesThatCannotBeReadAreLeftOut() throws IOException {
        assertThat(times(read(survey(";time", "1;morning", "1;noon")))).containsExactly(0, 0.1);
        assertThat(warnings).contains("row 2, column 8 (time): 'morning' is not a time", "evenly spaced");
    }

    @Test
    void groupsAndTimesAreWrittenAndReadBack() throws IOException {
        Path copy = folder.resolve("copy.csv");
        SurveyCsv.write(read(survey(";time", "7;2.5", "3;1773480413.25", "7;0.0001")), copy);
        assertThat(read(copy).groups()).containsExactly(7, 3, 7);
        assertThat(times(read(copy))).containsExactly(2.5, 1773480413.25, 0.0001);
    }

    private Path survey(String moreHeadings, String... rowEnds) throws IOException {
        return save(HEADER + moreHeadings + "\n" + SWEEP + String.join("\n" + SWEEP, rowEnds) + "\n");
    }

    private static double[] times(Survey survey) {
        return IntStream.range(0, survey.rows()).mapToDouble(survey::timeS).toArray();
    }
}
