package io.beamscout.internal.survey;

import io.beamscout.internal.table.Heading;
import io.beamscout.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table that gives beams by number, each beside its power. All but the slots may be {@link
 * Table#ABSENT}.
 *
 * @param slots one where a row is a beam, and several where a row is a report
 * @param sample says which rows are one report, where there is no time
 * @param rank a beam's place in its report
 */
record LogColumns(List<Slot> slots, int user, int group, int sample, int cell, int probed, int rank) {
    /**
     * A beam and its power.
     *
     * @param isDrop the column gives how far the beam is below the row's first
     */
    record Slot(int beam, int power, boolean isDrop) {}

    private static final String ID = "(?:id|idx|index|no|nr|num|number)?";
    private static final String WHICH = "(?:nr)?(?<aside>best|serving|top|strongest)?(?:reported)?";
    private static final Pattern BEAM =
            Pattern.compile(WHICH + "(?:tx|dl)?(?:(?:ssb|csirs)?beam|ssb|ssblock|ssbri|cri|csirs(?:resource)?)" + ID);
    private static final Pattern POWER = Pattern.compile(WHICH + "(?:rx|beam|ssb|ss|csirs|csi|diff|differential|delta)*"
            + "(?:b?rsrp|rssi?|power|pwr)(?:diff|delta)?(?:coded?|index|idx|value|dbm)?");
    private static final Pattern DROP = Pattern.compile(".*(diff|delta).*");
    private static final Pattern CODE = Pattern.compile(".*(coded?|index|idx)\\d*");

    /** The digits of L1-RSRP and 5G number no slot. */
    private static final Pattern LAYER = Pattern.compile("\\b(l [13]|5 g)\\b");

    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final int UNNUMBERED = -1;

    private static final String USER =
            "(?:(?:ran|amf)?ue(?:ngap)?|user|(?:ue)?c?rnti|imsi|imei|supi|s?tmsi|terminal|device|handset|call)" + ID;
    private static final String CELL =
            "(?:nr|serving)*(?:pci|phy(?:s|sical)?cell(?:identity)?|cell(?:identity|name)?|nci|n?cgi|sector)" + ID;
    private static final String PROBED =
            "(?:probed|probes|measured)(?:beams|ssbs)?|beams(?:probed|measured)|probe(?:set|list)";

    /** Returns the columns, or null if the table is not of this kind. A survey may name its best beam and power too. */
    static @Nullable LogColumns of(Table table) throws IOException {
        Map<Integer, List<Integer>> beams = bySlot(table, BEAM);
        Map<Integer, List<Integer>> powers = bySlot(table, POWER);
        long pairs = beams.keySet().stream().filter(powers::containsKey).count();
        if (pairs == 0 || BeamColumns.mostNumbered(table) > pairs + (pairs > 1 ? 1 : 0)) {
            return null;
        }
        return new LogColumns(
                slots(table, beams, powers),
                first(table, USER, "(?:drive|session)" + ID),
                table.column(GroupColumn.NAMES.toArray(String[]::new)),
                first(table, "(?:sample|sweep|report|measurement|snapshot|point|occasion)" + ID),
                first(table, CELL),
                first(table, PROBED),
                first(table, "(?:beam)?rank"));
    }

    boolean isWide() {
        return slots.size() > 1;
    }

    /** Returns the heading that says how power is given. */
    Heading power(Table table) {
        return table.headings().get(slots.getFirst().power());
    }

    boolean namesCodes(Table table) {
        Heading heading = power(table);
        return !Powers.isUnit(heading.unit())
                && CODE.matcher(heading.key() + heading.unit()).matches();
    }

    private static List<Slot> slots(Table table, Map<Integer, List<Integer>> beams, Map<Integer, List<Integer>> powers)
            throws IOException {
        for (Map<Integer, List<Integer>> side : List.of(beams, powers)) {
            for (Map.Entry<Integer, List<Integer>> slot : side.entrySet()) {
                if (slot.getKey() != UNNUMBERED && !(side.equals(beams) ? powers : beams).containsKey(slot.getKey())) {
                    throw new IOException(table.name() + " has no " + (side.equals(beams) ? "power" : "beam") + " for "
                            + table.describe(slot.getValue().getFirst()) + ": name each pair as in beam_1 and rsrp_1");
                }
            }
        }
        List<Slot> slots = new ArrayList<>();
        for (Map.Entry<Integer, List<Integer>> slot : beams.entrySet()) {
            List<Integer> candidates = powers.get(slot.getKey());
            if (candidates != null) {
                int power = plainest(table, candidates, POWER);
                boolean isDrop = DROP.matcher(stem(table, power)).matches();
                if (isDrop && slots.isEmpty()) {
                    throw new IOException(table.name() + " gives only differences, in " + table.describe(power)
                            + ": the strongest beam needs a power of its own");
                }
                slots.add(new Slot(plainest(table, slot.getValue(), BEAM), power, isDrop));
            }
        }
        return slots;
    }

    private static Map<Integer, List<Integer>> bySlot(Table table, Pattern name) {
        Map<Integer, List<Integer>> columns = new TreeMap<>();
        for (int column = 0; column < table.width(); column++) {
            if (name.matcher(stem(table, column)).matches()) {
                Matcher number = NUMBER.matcher(words(table, column));
                int slot = number.find() ? Integer.parseInt(number.group()) : UNNUMBERED;
                columns.computeIfAbsent(slot, unused -> new ArrayList<>()).add(column);
            }
        }
        return columns;
    }

    /** Of several columns for one thing, the reported beam beats the serving one, RSRP beats RSSI, and dBm a code. */
    private static int plainest(Table table, List<Integer> columns, Pattern name) throws IOException {
        int[] demerits = columns.stream()
                .map(column -> stem(table, column))
                .mapToInt(stem -> {
                    Matcher parts = name.matcher(stem);
                    return (parts.matches() && parts.group("aside") != null ? 4 : 0)
                            + (stem.contains("rsrp") ? 0 : 2)
                            + (name.equals(POWER) && CODE.matcher(stem).matches() ? 1 : 0);
                })
                .toArray();
        int least = IntStream.of(demerits).min().orElseThrow();
        int[] best = IntStream.range(0, demerits.length)
                .filter(i -> demerits[i] == least)
                .map(columns::get)
                .toArray();
        if (best.length > 1) {
            throw new IOException(table.name() + " gives the " + (name.equals(BEAM) ? "beam" : "power") + " twice, in "
                    + table.describe(best[0]) + " and " + table.describe(best[1]) + ": rename one");
        }
        return best[0];
    }

    private static String words(Table table, int column) {
        return LAYER.matcher(String.join(" ", table.headings().get(column).words()))
                .replaceAll("");
    }

    private static String stem(Table table, int column) {
        return NUMBER.matcher(words(table, column)).replaceFirst("").replace(" ", "");
    }

    /** Returns the leftmost column that the earliest pattern matches. */
    private static int first(Table table, String... patterns) {
        for (String pattern : patterns) {
            for (int column = 0; column < table.width(); column++) {
                if (table.headings().get(column).key().matches(pattern)) {
                    return column;
                }
            }
        }
        return Table.ABSENT;
    }
}
