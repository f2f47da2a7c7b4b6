package io.beamscout.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumeralsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "+3|3",
                "−81,5|-81.5",
                "-8.15E+01|-81.5",
                "1,234.5|1234.5",
                "1.234,5|1234.5",
                "1 234,5|1234.5",
                "-Inf|-Infinity",
                "NaN|NaN",
                "#N/A|NaN"
            })
    void readsOtherSpellings(String cell, double value) {
        assertThat(Numerals.parse(cell).stream().boxed()).containsExactly(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1f", "2d", "0x10", "1e", "1.2.3", "(81)", "81-", "about 3"})
    void takesNothingElseForANumber(String cell) {
        assertThat(Numerals.parse(cell)).isEmpty();
        assertThat(Numerals.parseUsual(cell.toCharArray(), 0, cell.length(), '.'))
                .isNaN();
    }

    @Test
    void theFastPathRoundsAsJavaDoes() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String cell = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(-3, 24))
                    .toString();
            assertThat(Numerals.parseUsual(cell.toCharArray(), 0, cell.length(), '.'))
                    .as(cell)
                    .isEqualTo(Double.parseDouble(cell));
        }
    }
}
