package io.beamscout.internal.evaluate;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code evaluate} prints: of searches, of tracking, or of both.
 *
 * @param warnings what makes every figure doubtful
 */
public record Findings(
        @Nullable Comparison searches, @Nullable Tracking tracking, List<String> warnings) {
    /** The tracker and its rivals, and how they bear stress if that was tried. */
    public record Tracking(Comparison comparison, @Nullable Stresses stresses) {
        /** Returns every table but that of its own measures. */
        public List<Table> tables() {
            List<Table> tables = new ArrayList<>(comparison.tables());
            if (stresses != null) {
                tables.addAll(stresses.tables());
            }
            return tables;
        }

        /** Returns a phrase such as "5 drives of 400 occasions in all". */
        public String extent() {
            Testbed drives = comparison.asked().testbed();
            int count = drives.drives().length;
            return count + (count == 1 ? " drive" : " drives") + " of " + drives.users() + " occasions in all";
        }

        JsonObject toJson() {
            JsonObject json = comparison.toJson();
            json.addProperty("drives", comparison.asked().testbed().drives().length);
            if (stresses != null) {
                stresses.addTo(json);
            }
            return json;
        }
    }

    public void print(String backend, PrintWriter out) {
        if (searches != null) {
            out.println(searches.asked().testbed().users() + " users on backend " + backend);
            print(searches, searches.tables(), out);
        }
        if (tracking != null) {
            if (searches != null) {
                out.println();
            }
            out.println(tracking.extent() + ", on backend " + backend);
            print(tracking.comparison, tracking.tables(), out);
        }
        out.println();
        notes().forEach(out::println);
    }

    private static void print(Comparison comparison, List<Table> tables, PrintWriter out) {
        Evaluation asked = comparison.asked();
        // Two tables, as one is too wide for a terminal.
        new Table("With " + asked.testbed().conditions().description(), columns(asked, true)).print(out);
        out.println();
        columns(asked, false).lines().forEach(out::println);
        tables.forEach(table -> table.print(out));
        if (!comparison.verdicts().isEmpty()) {
            out.println();
            comparison.verdicts().forEach(out::println);
        }
    }

    private static Columns columns(Evaluation evaluation, boolean ofTheChoice) {
        return new Columns(evaluation.results())
                .with(evaluation.measures().stream()
                        .filter(measure -> measure.judgesTheChoice() == ofTheChoice)
                        .toList());
    }

    private Stream<Comparison> parts() {
        return Stream.concat(
                Stream.ofNullable(searches), Stream.ofNullable(tracking).map(Tracking::comparison));
    }

    /** Says each thing once, and the warnings last, where they stay in sight. */
    public List<String> notes() {
        return Stream.concat(parts().flatMap(part -> part.notes().stream()), warnings.stream())
                .distinct()
                .toList();
    }

    /** The top level is the searches', or else the tracking's. Its "schemes" has the rows of both. */
    public JsonObject toJson() {
        JsonObject json = parts().findFirst().orElseThrow().toJson();
        if (tracking != null) {
            JsonObject followed = tracking.toJson();
            followed.getAsJsonObject("schemes")
                    .asMap()
                    .forEach(json.getAsJsonObject("schemes").asMap()::putIfAbsent);
            json.add("tracking", followed);
        }
        JsonArray notes = new JsonArray();
        parts().forEach(part -> part.verdicts().forEach(notes::add));
        notes().forEach(notes::add);
        json.add("notes", notes);
        return json;
    }
}
