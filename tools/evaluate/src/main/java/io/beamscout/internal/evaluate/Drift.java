package io.beamscout.internal.evaluate;

import com.google.gson.JsonObject;
import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.engine.SurpriseMonitor;
import io.beamscout.internal.survey.Survey;
import java.util.Locale;

/**
 * What a scheduler's surprise monitor would have shown, had a survey's users come in its order.
 *
 * @param alarmAfter the number of users after which the alarm first went off; 0 for never
 */
public record Drift(double usual, double highest, double alarmLevel, int alarmAfter) {
    static Drift watch(BeamEngine engine, Survey users) {
        SurpriseMonitor monitor = engine.newSurpriseMonitor();
        BeamSearch search = engine.newSearch(Scheme.adaptive());
        double usual = monitor.level();
        double highest = usual;
        int alarmAfter = 0;
        for (int user = 0; user < users.rows(); user++) {
            users.start(search, user);
            search.report(search.probe(0), users.sweepsDb()[user][search.probe(0)]);
            monitor.observe(search);
            highest = Math.max(highest, monitor.level());
            if (alarmAfter == 0 && monitor.isAlarmed()) {
                alarmAfter = user + 1;
            }
        }
        return new Drift(usual, highest, monitor.alarmLevel(), alarmAfter);
    }

    String note() {
        return String.format(
                Locale.ROOT,
                "The surprise alarm %s: the level, usually %.2f, reached %.2f against a limit of %.2f.",
                alarmAfter == 0
                        ? "stayed quiet"
                        : "went off after " + alarmAfter + " users, so this may not be the site as surveyed",
                usual,
                highest,
                alarmLevel);
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("usual", usual);
        json.addProperty("highest", highest);
        json.addProperty("alarm_level", alarmLevel);
        if (alarmAfter > 0) {
            json.addProperty("alarm_after_users", alarmAfter);
        }
        return json;
    }
}
