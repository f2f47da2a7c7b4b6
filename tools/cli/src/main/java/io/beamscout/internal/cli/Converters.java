package io.beamscout.internal.cli;

import io.beamscout.internal.engine.Backends;
import java.math.BigDecimal;
import java.util.Arrays;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Readers of flag values that several commands share. What they refuse is bad usage. */
public final class Converters {
    private Converters() {}

    /** Reads as many finite numbers, separated by commas, as the example has. */
    static double[] numbers(String text, String example) {
        double[] numbers;
        try {
            numbers = Arrays.stream(text.split(",", -1))
                    .mapToDouble(Converters::number)
                    .toArray();
        } catch (NumberFormatException e) {
            throw unlike(text, example);
        }
        if (numbers.length != example.split(",", -1).length) {
            throw unlike(text, example);
        }
        return numbers;
    }

    /** Reads a finite decimal number. {@link Double#parseDouble} would take "NaN", and "12d" for 12. */
    static double number(String text) {
        double number = new BigDecimal(text.strip()).doubleValue();
        if (Double.isInfinite(number)) {
            throw new NumberFormatException(text);
        }
        return number;
    }

    static TypeConversionException unlike(String text, String example) {
        return new TypeConversionException("'" + text + "' is not written like " + example);
    }

    /** A whole number from 1. */
    public static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("0*[1-9]\\d{0,8}")) {
                throw new TypeConversionException("'" + text + "' is not a whole number from 1");
            }
            return Integer.valueOf(text);
        }
    }

    /** The name of a backend, whether or not it can run here. */
    public static final class BackendName implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (!Backends.names().contains(text)) {
                throw new TypeConversionException(
                        "there is no backend '" + text + "': choose from " + String.join(", ", Backends.names()));
            }
            return text;
        }
    }
}
