package io.beamscout.internal.survey;

import static io.beamscout.internal.survey.Example.BEAM_HEADER;
import static io.beamscout.internal.survey.Example.CSV;
import static io.beamscout.internal.survey.Example.HEADER;
import static io.beamscout.internal.survey.Example.POSITIONS;
import static io.beamscout.internal.survey.Example.POWERS;
import static io.beamscout.internal.survey.Example.ROWS;
import static io.beamscout.internal.survey.Example.WHOLE;
import static io.beamscout.internal.survey.Example.beside;
import static io.beamscout.internal.survey.Example.header;
import static io.beamscout.internal.survey.Example.lines;
import static io.beamscout.internal.survey.Example.map;
import static io.beamscout.internal.survey.Example.withCell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.beamscout.internal.weights.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowersTest extends SurveyFixture {
    private static final String LINEAR_DATA = lines(beside(POSITIONS, map(POWERS, db -> Math.pow(10, db / 10))));
    private static final String LINEAR = HEADER + LINEAR_DATA;
    private static final float WEAKEST_DB = -106.5f;

    @Test
    void asksWhetherPositivePowerIsLinear() throws IOException {
        refuses(save(LINEAR), "--units linear or --units dbm");
        refuses(save(withCell(LINEAR, 2, 3, "-1e-12")), "--units linear or --units dbm");
        Survey survey = read(save(LINEAR), "--units", "linear");
        assertIsExample(survey);
        assertThat(survey.units()).isEqualTo(Site.Units.LINEAR);
        double[][] snr = map(POWERS, db -> db + 110);
        assertPowers(read(save(BEAM_HEADER + lines(snr)), "--units", "dbm"), snr);
    }

    @Test
    void followsOnlyAModelThatWasTrainedOnSuchValues() throws IOException {
        model = EIGHT_BEAMS;
        refuses(save(LINEAR), "--units");
        model = trainedOn(Site.Units.LINEAR, null);
        assertIsExample(read(save(LINEAR)));
        assertThat(warnings).contains("is read as linear power");
        assertIsExample(read(save(CSV)));
    }

    @Test
    void takesTheUnitFromTheHeader() throws IOException {
        assertIsExample(read(save("x,y," + header(beam -> "beam_" + beam + "_mw") + LINEAR_DATA)));
        assertPowers(
                read(save("x,y," + header(beam -> "P" + beam + " (W)") + LINEAR_DATA)), map(POWERS, db -> db + 30));
        refuses(save(CSV.replace("beam_0,beam_1", "beam_0_mw,beam_1_dbm")), "several units");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inf", "1203.5", "2147483647", "65535", "255", "127", "99"})
    void aFewImpossiblePowersAreMissing(String wild) throws IOException {
        String text = withCell(withCell(CSV, 3, 4, wild), 7, 6, wild);
        for (String form : new String[] {text, text.substring(HEADER.length())}) {
            Survey survey = read(save(form));
            assertThat(new float[] {survey.sweepsDb()[1][1], survey.sweepsDb()[5][3]})
                    .containsOnly(WEAKEST_DB);
            assertPositions(survey, 0);
        }
        read(save(text));
        assertThat(warnings).contains("2 powers are impossible", "row 3, column 4 (beam_1)");
    }

    @Test
    void aGlitchDoesNotHideWhichColumnsAreThePosition() throws IOException {
        assertPositions(read(save(withCell(lines(beside(POWERS, POSITIONS)), 3, 5, "255"))), 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1e-12", "-70", "65535"})
    void soAreAFewLinearOnes(String wild) throws IOException {
        assertThat(read(save(withCell(LINEAR, 2, 3, wild)), "--units", "linear").sweepsDb()[0][0])
                .isEqualTo(WEAKEST_DB);
        assertThat(warnings).contains("1 power is impossible");
    }

    @Test
    void aUserWithOnlyCodesIsInOutage() throws IOException {
        assertIsExample(read(save(CSV + "1,2," + header(beam -> "2147483647"))));
        assertThat(warnings).contains("8 powers are impossible", "1 user is in outage");
    }

    @Test
    void aStrongUserOrADeepFloorIsPossible() throws IOException {
        assertThat(read(save(withCell(CSV, 2, 3, "-5"))).sweepsDb()[0][0]).isEqualTo(-5);
        double[][] floored = map(POWERS, db -> db < -80 ? -200 : db + 110);
        assertPowers(read(save(BEAM_HEADER + lines(floored))), floored);
    }

    @Test
    void manyAreAnErrorWhoseAdviceWorks() throws IOException {
        refuses(save(CSV), "row 2, column 3 (beam_0): -70.5 is negative ... --units dbm", "--units", "linear");
        Path counts = save(BEAM_HEADER + lines(map(POWERS, db -> -100 * db)));
        refuses(counts, "7050.0 is too large ... 96 of the 96 ... --units linear", "--units", "dbm");
        assertThat(read(counts, "--units", "linear").rows()).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {127, 5000})
    void noUnitsAreAdvisedThatWouldFailToo(double wild) throws IOException {
        Path file = save(BEAM_HEADER + lines(map(POWERS, db -> db < -90 ? wild : db)));
        for (String units : new String[] {"dbm", "linear"}) {
            assertThatIOException()
                    .isThrownBy(() -> read(file, "--units", units))
                    .withMessageContaining("write nan")
                    .withMessageNotContaining("--units");
        }
    }

    @Test
    void warnsOfPowerThatTheModelNeverSaw() throws IOException {
        model = EIGHT_BEAMS;
        read(save(LINEAR), "--units", "dbm");
        assertThat(warnings).contains("mean power of 0.0 dB, but the model expects about -95.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "nan", "NaN", "-inf", "-Infinity", "#N/A", "-999", "-9999"})
    void aGapGetsTheWeakestPower(String gap) throws IOException {
        Survey survey = read(save(withCell(withCell(CSV, 2, 3, gap), 5, 10, gap)));
        assertThat(new float[] {survey.sweepsDb()[0][0], survey.sweepsDb()[3][7]})
                .containsOnly(WEAKEST_DB);
        assertThat(warnings).contains("2 powers are missing", "-106.5 dB", "row 2, column 3 (beam_0)");
    }

    @Test
    void zeroIsAGapOnlyInLinearPower() throws IOException {
        assertThat(read(save(withCell(LINEAR, 2, 3, "0")), "--units", "linear").sweepsDb()[0][0])
                .isEqualTo(WEAKEST_DB);
        assertThat(warnings).contains("1 power is missing");
        assertThat(read(save(withCell(CSV, 2, 3, "0"))).sweepsDb()[0][0]).isZero();
        assertThat(warnings).contains("1 power is 0 dB, far above all others");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "nan", "-inf", "0"})
    void usersInOutageAreLeftOutAndKeepTheirPlace(String gap) throws IOException {
        String outage = "1,2," + header(beam -> gap);
        Survey survey = read(save(HEADER + outage + outage + lines(WHOLE) + outage));
        assertIsExample(survey);
        assertThat(IntStream.rangeClosed(0, ROWS).map(survey::droppedBefore))
                .containsExactly(2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1);
        assertThat(warnings).contains("3 users are in outage", "row 2").hasLineCount(1);
        refuses(save(HEADER + outage), "every user is in outage");
    }
}
