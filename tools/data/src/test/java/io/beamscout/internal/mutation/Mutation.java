package io.beamscout.internal.mutation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * One piece of damage to a file.
 *
 * @param place from 0 at the start to 1 at the end
 */
record Mutation(Kind kind, double place, int bit, String token) {
    enum Kind {
        FLIP,
        OVERWRITE,
        INSERT,
        DELETE,
        REPEAT,
        TRUNCATE
    }

    /** What means something to one of the parsers: separators, brackets, odd numbers and extreme lengths. */
    private static final List<String> TOKENS = List.of(
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\"",
            "'",
            "#",
            "-",
            ".",
            "e",
            "{",
            "}",
            "[",
            "]",
            "(",
            ")",
            ":",
            "0",
            "1",
            "9",
            "nan",
            "inf",
            "null",
            "1e999",
            "2147483647",
            "99999999999999999999",
            "\0",
            "\0\0\0\0",
            "\377",
            "\377\377\377\177",
            "\377\377\377\377",
            "\377\377\377\377\7");

    /** Returns a few at a time. They crowd toward the start, where the headers are. */
    static Arbitrary<List<Mutation>> several() {
        Arbitrary<Double> places = Arbitraries.randomValue(random -> Math.pow(random.nextDouble(), 2));
        return Combinators.combine(
                        Arbitraries.of(Kind.class),
                        places,
                        Arbitraries.integers().between(0, 7),
                        Arbitraries.of(TOKENS))
                .as(Mutation::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(3);
    }

    static byte[] apply(List<Mutation> mutations, byte[] file) {
        StringBuilder bytes = new StringBuilder(new String(file, ISO_8859_1));
        mutations.forEach(mutation -> mutation.applyTo(bytes));
        return bytes.toString().getBytes(ISO_8859_1);
    }

    private void applyTo(StringBuilder bytes) {
        if (bytes.isEmpty()) {
            return;
        }
        int at = (int) (place * bytes.length());
        int end = Math.min(bytes.length(), at + (1 << bit));
        switch (kind) {
            case FLIP -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ (1 << bit)));
            case OVERWRITE -> bytes.replace(at, at + token.length(), token);
            case INSERT -> bytes.insert(at, token);
            case DELETE -> bytes.delete(at, end);
            case REPEAT -> bytes.insert(at, bytes.substring(at, end));
            case TRUNCATE -> bytes.setLength(at);
        }
    }
}
