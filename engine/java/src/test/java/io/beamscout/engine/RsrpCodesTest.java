package io.beamscout.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RsrpCodesTest {
    @ParameterizedTest
    @CsvSource({"16,-141", "17,-140", "18,-139", "57,-100", "76,-81", "112,-45", "113,-44"})
    void givesTheLowerEdgeOfACode(int code, double dbm) {
        assertThat(RsrpCodes.dbm(code)).isEqualTo(dbm);
        assertThat(RsrpCodes.isValid(code)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"76,0,-81", "76,1,-83", "76,14,-109", "76,15,-111", "113,3,-50", "17,15,-170"})
    void stepsDownByTwoDecibels(int strongest, int differential, double dbm) {
        assertThat(RsrpCodes.differentialDbm(strongest, differential)).isEqualTo(dbm);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 15, 114, 126, 127, 128})
    void refusesInvalidCodes(int code) {
        assertThat(RsrpCodes.isValid(code)).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RsrpCodes.dbm(code))
                .withMessage("an L1-RSRP code must be from 16 to 113, but is " + code);
        assertThatIllegalArgumentException().isThrownBy(() -> RsrpCodes.differentialDbm(code, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 16})
    void refusesADifferentialCodeOfMoreThanFourBits(int code) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RsrpCodes.differentialDbm(76, code))
                .withMessageContaining("from 0 to 15");
    }

    @Test
    void onlyTheEndsAreSaturated() {
        assertThat(IntStream.range(0, 128).filter(RsrpCodes::isSaturated)).containsExactly(16, 113);
        assertThat(IntStream.range(0, 16).filter(code -> RsrpCodes.isSaturated(76, code)))
                .containsExactly(15);
        assertThat(RsrpCodes.isSaturated(113, 2)).isTrue();
    }
}
