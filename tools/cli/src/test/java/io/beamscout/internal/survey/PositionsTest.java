package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.Example.BEAM_HEADER;
import static io.beamscout.internal.survey.Example.CSV;
import static io.beamscout.internal.survey.Example.POSITIONS;
import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.survey.Example.ROWS;
import static io.beamscout.internal.survey.Example.beside;
import static io.beamscout.internal.survey.Example.header;
import static io.beamscout.internal.survey.Example.lines;
import static io.beamscout.internal.survey.Example.matrix;
import static io.beamscout.internal.survey.Example.prefixed;
import static io.beamscout.internal.survey.Example.withCell;
import static io.beamscout.internal.table.SavedArrays.npy;
import static io.beamscout.internal.table.SavedArrays.transposed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import io.beamscout.internal.weights.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ParameterException;

class PositionsTest extends SurveyFixture {
    static final String ORIGIN = "45,-111";

    /** A degree at 45° north is 111,132 m of latitude and 78,847 m of longitude. */
    static final double[][] DEGREES =
            matrix(row -> new double[] {45 + POSITIONS[row][1] / 111_132, -111 + POSITIONS[row][0] / 78_847});

    private static final double[][] LONGITUDE_FIRST = matrix(row -> new double[] {DEGREES[row][1], DEGREES[row][0]});
    private static final double MILLIMETRE = 1e-3;

    @Test
    void aFewImpossiblePositionsAreUnknown() throws IOException {
        String once = withCell(CSV, 3, 1, "2147483647");
        assertThat(read(save(once)).isLocated(1)).isFalse();
        assertThat(warnings).contains("1 user has no position, or an impossible one", "row 3");
        refuses(save(withCell(once, 4, 1, "2147483647")), "further than any place ... 2 of the 12");
    }

    @Test
    void degreesNeedAnOrigin() throws IOException {
        Path file = save("Latitude,Longitude," + BEAM_HEADER + lines(beside(DEGREES, POWERS)));
        refuses(file, "gives positions in degrees ... --origin LAT,LON");
        refuses(file, "row 2, column 1 (Latitude) ... over 100 km ... --origin", "--origin", "45,111");
        Survey survey = read(file, "--origin", ORIGIN);
        assertPositions(survey, MILLIMETRE);
        assertThat(survey.origin()).isEqualTo(new Site.Origin(45, -111));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "x,y\n"})
    void asksWhereValuesLookLikeDegrees(String header) throws IOException {
        Path powers = save(npy(POWERS));
        for (double[][] degrees : List.of(DEGREES, LONGITUDE_FIRST)) {
            Path positions = save(header + lines(degrees));
            refuses(powers, "look like degrees ... --origin LAT,LON, or --metres", "--positions", positions);
            assertPositions(read(powers, "--positions", positions, "--origin", ORIGIN), MILLIMETRE);
            assertThat(read(powers, "--positions", positions, "--metres").x()[0])
                    .isEqualTo(degrees[0][0]);
        }
    }

    @Test
    void aModelRemembersItsOrigin() throws IOException {
        model = trainedOn(Site.Units.DBM, new Site.Origin(45, -111));
        assertPositions(read(save(npy(POWERS)), "--positions", save(npy(DEGREES))), MILLIMETRE);
        assertThat(warnings).contains("is read as degrees");
        assertIsExample(read(save(CSV)));
    }

    @Test
    void aFewCentimetresAreNotDegrees() throws IOException {
        double[][] desk = matrix(row -> new double[] {4.9 + row / 1000.0, 9.2});
        assertThat(read(save(npy(beside(desk, POWERS), "<f4", false))).x()[0]).isEqualTo((double) 4.9f);
    }

    @Test
    void refusesAnOriginForMetres() throws IOException {
        refuses(save(CSV), "over 100 km ... --metres", "--origin", ORIGIN);
        refuses(save(CSV.replace("x,y", "x_m,y_m")), "--origin is for degrees", "--origin", ORIGIN);
        assertThatThrownBy(() -> read(save(CSV), "--origin", ORIGIN, "--metres"))
                .isInstanceOf(ParameterException.class);
    }

    @Test
    void keepsAndCountsUsersWithNoPosition() throws IOException {
        Survey survey = read(save(withCell(withCell(CSV, 3, 2, ""), 4, 1, "nan")));
        assertThat(IntStream.range(0, ROWS).filter(row -> !survey.isLocated(row)))
                .containsExactly(1, 2);
        assertThat(warnings).contains("2 users have no position", "row 3");
        Path noFix = save(withCell(withCell(lines(DEGREES), 1, 1, "0"), 1, 2, "0"));
        assertThat(read(save(CSV), "--positions", noFix, "--origin", ORIGIN).isLocated(0))
                .isFalse();
        assertThat(warnings).contains("1 user has no position");
    }

    @Test
    void warnsOfUsersFarFromTheModelsArea() throws IOException {
        model = EIGHT_BEAMS;
        read(save(withCell(CSV, 2, 1, "412000")));
        assertThat(warnings).contains("1 user is far outside");
    }

    static Stream<Named<String>> positionFiles() {
        String xy = lines(POSITIONS);
        return Stream.of(
                named("bare", xy),
                named(
                        "named",
                        "y,z,x\n" + lines(matrix(row -> new double[] {POSITIONS[row][1], 2, POSITIONS[row][0]}))),
                named("unknown names", "e,n\n" + xy),
                named("height", xy.replace("\n", ",1.5\n")),
                named("index", prefixed(xy, line -> line + ",")),
                named("labels", prefixed(xy, line -> "ue" + line + ",")),
                named("pandas", "0,1\n" + xy),
                named("pandas with its index", ",0,1\n" + prefixed(xy, line -> line + ",")),
                named("decimal commas", xy.replace(',', ';').replace('.', ',')),
                named("two rows", lines(transposed(POSITIONS))));
    }

    @ParameterizedTest
    @MethodSource("positionFiles")
    void readsPositionsFromAnotherFile(String text) throws IOException {
        assertIsExample(read(save(BEAM_HEADER + lines(POWERS)), "--positions", save(text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"about 3", "#DIV/0!"})
    void aDamagedFirstRowIsNoHeader(String cell) throws IOException {
        String damaged = withCell(lines(POSITIONS), 1, 1, cell);
        refuses(save(CSV), "row 1, column 1: '" + cell, "--positions", save(damaged));
        refuses(save(CSV), "row 2, column 1 (x): '" + cell, "--positions", save("x,y\n" + damaged));
    }

    @Test
    void refusesFilesOfDifferentLengths() throws IOException {
        Path shorter = save(npy(Arrays.copyOf(POSITIONS, 11)));
        refuses(save(CSV), shorter + " has 11 rows, but ... has 12: --positions", "--positions", shorter);
        refuses(save(CSV), "has 2 rows, but ... --groups", "--groups", save("1\n2\n"));
    }
}
