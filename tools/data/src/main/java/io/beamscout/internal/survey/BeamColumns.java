package io.beamscout.internal.survey;

import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Heading;
import io.beamscout.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The columns that may hold beams, in the order of their numbers.
 *
 * @param firstNumber the number in the first one's heading
 */
record BeamColumns(int[] columns, Naming naming, int firstNumber, String unit) {
    /** How much the headings say. */
    enum Naming {
        /** Such as beam_0 or "RSRP 1". */
        POWER,
        /** Numbered, under a name that is not known here. */
        OTHER,
        /** No header, or one that a program made up, such as V1 or Var1. An index or a position may be among them. */
        NONE
    }

    private static final int FEWEST = 4;
    private static final Pattern POWER = Pattern.compile("(beam|rsrp|rssi?|power|pwr|ssb|csi|rs|ss|l1|rx|id|#)+");
    private static final Pattern MADE_UP = Pattern.compile("(v|var|x|c|col|column|field)?#");

    private record Member(int number, int column) {}

    /** Headings that differ in one number, which is # in the stem. */
    private record Family(String stem, List<Member> members) {
        Naming naming() {
            if (MADE_UP.matcher(stem).matches()) {
                return Naming.NONE;
            }
            return POWER.matcher(stem).matches() ? Naming.POWER : Naming.OTHER;
        }
    }

    static BeamColumns of(Table table) throws IOException {
        return table.hasHeader() ? named(table) : betweenLabels(table);
    }

    /** Returns the size of the largest set of numbered columns that could be a sweep, or 0. */
    static int mostNumbered(Table table) {
        return families(table.headings()).stream()
                .mapToInt(family -> family.members().size())
                .max()
                .orElse(0);
    }

    /** Text at either end is labels or notes. Text further in is a fault, and is met when it is read. */
    private static BeamColumns betweenLabels(Table table) throws IOException {
        int[] numeric = IntStream.range(0, table.width())
                .filter(column -> table.content(column) != Table.Content.TEXT)
                .toArray();
        if (numeric.length == 0) {
            throw new IOException(table.name() + " holds no numbers, so it is not a survey");
        }
        return new BeamColumns(
                IntStream.rangeClosed(numeric[0], numeric[numeric.length - 1]).toArray(), Naming.NONE, 0, "");
    }

    private static BeamColumns named(Table table) throws IOException {
        Family family = likeliest(table, families(table.headings()));
        List<Member> members = family.members().stream()
                .sorted(Comparator.comparingInt(Member::number))
                .toList();
        int first = members.getFirst().number();
        if (first > 1 && family.naming() != Naming.NONE) {
            throw new IOException(table.name() + " has no column for beam 0 or 1: its beams start in "
                    + table.describe(members.getFirst().column()));
        }
        for (int i = 1; i < members.size(); i++) {
            checkFollows(table, members.get(i - 1), members.get(i));
        }
        int[] columns = members.stream().mapToInt(Member::column).toArray();
        return new BeamColumns(columns, family.naming(), first, commonUnit(table, columns));
    }

    private static List<Family> families(List<Heading> headings) {
        Map<String, Family> families = new LinkedHashMap<>();
        for (int column = 0; column < headings.size(); column++) {
            List<String> words = headings.get(column).words();
            for (int i = 0; i < words.size(); i++) {
                if (words.get(i).matches("\\d{1,9}")) {
                    List<String> stem = new ArrayList<>(words);
                    int number = Integer.parseInt(stem.set(i, "#"));
                    families.computeIfAbsent(String.join("", stem), key -> new Family(key, new ArrayList<>()))
                            .members()
                            .add(new Member(number, column));
                }
            }
        }
        return families.values().stream()
                .filter(family -> family.members().size() >= FEWEST)
                .toList();
    }

    private static Family likeliest(Table table, List<Family> families) throws IOException {
        Comparator<Family> likelihood = Comparator.comparing((Family family) -> family.naming() == Naming.POWER)
                .thenComparingInt(family -> family.members().size());
        List<Family> ranked = families.stream().sorted(likelihood.reversed()).toList();
        if (ranked.isEmpty()) {
            throw new IOException(table.name() + " has no columns named beam_0, beam_1 and so on, but "
                    + Excerpt.of(table.headings()) + ": a survey has a row for each sweep and a column for each beam"
                    + " (or the reverse, with --transposed), and a log has the columns time, ue, beam and rsrp");
        }
        if (ranked.size() > 1 && likelihood.compare(ranked.get(0), ranked.get(1)) == 0) {
            throw new IOException(table.name() + " has two sets of numbered columns, from "
                    + table.describe(ranked.get(0).members().getFirst().column()) + " and from "
                    + table.describe(ranked.get(1).members().getFirst().column())
                    + ": name the powers, and only them, beam_0, beam_1 and so on");
        }
        return ranked.getFirst();
    }

    private static void checkFollows(Table table, Member previous, Member next) throws IOException {
        if (next.number() == previous.number()) {
            throw new IOException(table.name() + " gives beam " + next.number() + " twice, in "
                    + table.describe(previous.column()) + " and " + table.describe(next.column()));
        }
        if (next.number() > previous.number() + 1) {
            throw new IOException(table.name() + " has no column for beam " + (previous.number() + 1)
                    + ", which should follow " + table.describe(previous.column()));
        }
    }

    private static String commonUnit(Table table, int[] columns) throws IOException {
        List<String> units = IntStream.of(columns)
                .mapToObj(column -> table.headings().get(column).unit())
                .filter(Powers::isUnit)
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw new IOException(
                    table.name() + " gives its beams in several units, " + Excerpt.of(units) + ": convert them to one");
        }
        return units.isEmpty() ? "" : units.getFirst();
    }
}
