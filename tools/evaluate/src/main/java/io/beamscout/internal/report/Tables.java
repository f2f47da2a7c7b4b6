package io.beamscout.internal.report;

import io.beamscout.internal.evaluate.Columns;
import io.beamscout.internal.evaluate.Comparison;
import io.beamscout.internal.evaluate.Contender;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.Table;
import java.util.List;
import org.jsoup.nodes.Element;

/** A comparison's tables, verdicts and notes. */
final class Tables {
    private Tables() {}

    /** Takes the tables that follow the first, and a phrase for the rows that were scored. */
    static void draw(Comparison comparison, List<Table> others, String scored, Element parent) {
        Evaluation asked = comparison.asked();
        String title = scored + ", with " + asked.testbed().conditions().description();
        draw(new Table(title, new Columns(asked.results()).with(asked.measures())), true, parent);
        others.forEach(table -> draw(table, false, parent));
        Element notes = parent.appendElement("ul").addClass("notes");
        comparison
                .verdicts()
                .forEach(
                        verdict -> notes.appendElement("li").addClass("verdict").text(verdict));
        comparison.notes().forEach(note -> notes.appendElement("li").text(note));
    }

    private static void draw(Table table, boolean describesRows, Element parent) {
        parent.appendElement("h3").text(table.title());
        Element grid = parent.appendElement("div").addClass("table").appendElement("table");
        Element headings = grid.appendElement("thead").appendElement("tr");
        headings.appendElement("th").text("scheme");
        List<Columns.Column> columns = table.columns().columns();
        columns.forEach(
                column -> cell(headings, "th", column.heading(), column.unit().replace("^2", "²")));
        Element body = grid.appendElement("tbody");
        List<Contender> contenders = table.columns().rows();
        for (int i = 0; i < contenders.size(); i++) {
            Contender contender = contenders.get(i);
            Element row = body.appendElement("tr").addClass(contender.isRival() ? "rival" : "scheme");
            cell(row, "th", contender.name(), describesRows ? contender.description() : "");
            for (Columns.Column column : columns) {
                cell(
                        row,
                        "td",
                        column.cells().get(i).value(),
                        column.cells().get(i).interval());
            }
        }
    }

    private static void cell(Element row, String tag, String text, String smallPrint) {
        row.appendElement(tag).text(text).appendElement("small").text(smallPrint);
    }
}
