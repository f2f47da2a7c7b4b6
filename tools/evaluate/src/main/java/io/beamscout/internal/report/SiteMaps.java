package io.beamscout.internal.report;

import static io.beamscout.internal.report.Plot.format;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.beamscout.internal.evaluate.Contender;
import io.beamscout.internal.evaluate.Estimate;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.Result;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** Maps of mean loss over the site, to scale, in square cells that are large enough to hold several users each. */
final class SiteMaps {
    private static final int MOST_CELLS_ALONG = 40;
    private static final int LEAST_CELLS_ALONG = 4;
    private static final int USERS_A_CELL = 12;

    /** A cell with fewer users is drawn faint. */
    private static final int FEW_USERS = 5;

    private record Cell(long column, long row) {}

    private SiteMaps() {}

    static void draw(Evaluation evaluation, Element parent) {
        Survey survey = evaluation.testbed().survey();
        int[] located =
                IntStream.range(0, survey.rows()).filter(survey::isLocated).toArray();
        if (located.length == 0) {
            parent.appendElement("p").text("The survey has no positions to draw.");
            return;
        }
        DoubleSummaryStatistics xs =
                Arrays.stream(located).mapToDouble(row -> survey.x()[row]).summaryStatistics();
        DoubleSummaryStatistics ys =
                Arrays.stream(located).mapToDouble(row -> survey.y()[row]).summaryStatistics();
        double longestM = Math.max(1, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
        double cellM = cellM(survey, located, longestM);
        Axis east = axis("east of the base station (m)", xs, longestM, cellM);
        Axis north = axis("north (m)", ys, longestM / 2, cellM);
        Map<Cell, List<Integer>> cells = cells(survey, located, cellM);
        Map<Result, Map<Cell, Estimate>> maps = new LinkedHashMap<>();
        for (Result result : evaluation.results()) {
            if (!result.contender().isRival() || result.contender().name().equals(Contender.POSITION_TOP)) {
                maps.put(result, losses(result, cells));
            }
        }
        ColourScale scale = scale(maps.values());
        maps.forEach((result, losses) -> {
            Plot plot = new Plot(
                    parent,
                    format("%s, in cells of %.1f m", result.contender().name(), cellM),
                    east,
                    north,
                    north.span() / east.span());
            cells.forEach((cell, users) -> {
                Estimate loss = Objects.requireNonNull(losses.get(cell));
                plot.cell(cell.column * cellM, cell.row * cellM, cellM)
                        .attr("fill", scale.colour(loss.value()))
                        .addClass(users.size() < FEW_USERS ? "few" : "many")
                        .appendElement("title")
                        .text(format(
                                "%.2f%s dB, %d users",
                                loss.value(), plusOrMinus(loss.high() - loss.value()), users.size()));
            });
            scale.drawLegend(plot);
            drawUncertainty(losses.values(), scale, plot);
        });
    }

    private static double cellM(Survey survey, int[] located, double longestM) {
        int along = MOST_CELLS_ALONG;
        while (along > LEAST_CELLS_ALONG
                && located.length
                        < USERS_A_CELL
                                * cells(survey, located, longestM / along).size()) {
            along--;
        }
        return longestM / along;
    }

    private static Map<Cell, List<Integer>> cells(Survey survey, int[] located, double cellM) {
        return Arrays.stream(located)
                .boxed()
                .collect(groupingBy(
                        row -> new Cell(Math.round(survey.x()[row] / cellM), Math.round(survey.y()[row] / cellM)),
                        LinkedHashMap::new,
                        toList()));
    }

    private static Map<Cell, Estimate> losses(Result result, Map<Cell, List<Integer>> cells) {
        Map<Cell, Estimate> losses = new LinkedHashMap<>();
        cells.forEach((cell, users) -> losses.put(
                cell,
                result.among(users.stream().mapToInt(user -> user).toArray()).lossDb()));
        return losses;
    }

    /** One scale serves all the maps, and ends where nearly all cells do. */
    private static ColourScale scale(Collection<Map<Cell, Estimate>> maps) {
        double[] lossesDb = maps.stream()
                .flatMap(map -> map.values().stream())
                .mapToDouble(Estimate::value)
                .sorted()
                .toArray();
        double mostDb = Axis.around("", 0, lossesDb[lossesDb.length * 19 / 20]).most();
        return new ColourScale(new Axis("dB or more", 0, mostDb), true);
    }

    /** Cells that lose nothing are sure of it, so the doubt is given for those that a reader will notice. */
    private static void drawUncertainty(Collection<Estimate> losses, ColourScale scale, Plot plot) {
        double darkDb = scale.values().most() / 4;
        double[] margins = losses.stream()
                .filter(loss -> loss.value() >= darkDb && !Double.isNaN(loss.high()))
                .mapToDouble(loss -> loss.high() - loss.value())
                .sorted()
                .toArray();
        if (margins.length > 0) {
            plot.legend()
                    .text(format(
                            "A cell over %.2g dB is typically known to ±%.2g dB", darkDb, margins[margins.length / 2]));
        }
    }

    private static String plusOrMinus(double marginDb) {
        return Double.isNaN(marginDb) ? "" : format(" ± %.2f", marginDb);
    }

    /** Is at least {@code leastM} long, so that a single street still makes a readable map. */
    private static Axis axis(String label, DoubleSummaryStatistics metres, double leastM, double cellM) {
        double middle = (metres.getMin() + metres.getMax()) / 2;
        double reach = Math.max(leastM, metres.getMax() - metres.getMin()) / 2 + cellM;
        return new Axis(label, middle - reach, middle + reach);
    }
}
