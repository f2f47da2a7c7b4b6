package io.beamscout.internal.weights;

import com.google.protobuf.ByteString;
import io.beamscout.internal.weights.StoredSurvey.Spreads;
import io.beamscout.internal.weights.proto.Schema;
import java.util.Arrays;
import java.util.List;

/** Converts a stored survey to its protobuf message and back. A field that a file lacks takes its usual value. */
final class SurveyCodec {
    private SurveyCodec() {}

    static Schema.Survey encode(StoredSurvey survey) {
        Schema.Survey.Builder message = Schema.Survey.newBuilder()
                .setLevels(ByteString.copyFrom(survey.levels()))
                .setCentreDb(survey.scale().centreDb())
                .setStepDb(survey.scale().stepDb())
                .setPositionM(survey.spreads().positionM())
                .setShapeDb(survey.spreads().shapeDb())
                .setOffsetDb(survey.spreads().offsetDb())
                .setNoiseDb(survey.spreads().noiseDb())
                .setDropDb(survey.spreads().dropDb())
                .setMotion(encode(survey.motion()))
                .setUsualSurprise(survey.alarm().usual())
                .setAlarmLevel(survey.alarm().level());
        for (int sweep = 0; sweep < survey.located(); sweep++) {
            message.addEastDm(survey.eastDm()[sweep]).addNorthDm(survey.northDm()[sweep]);
        }
        if (survey.hasNoiseFloor()) {
            message.setNoiseFloorDb(survey.noiseFloorDb());
        }
        return message.build();
    }

    private static Schema.Motion encode(Motion motion) {
        Schema.Motion.Builder message = Schema.Motion.newBuilder()
                .setIntervalS(motion.intervalS())
                .setWander(motion.wander())
                .setNearby(motion.nearby())
                .setLevelDb(motion.levelDb());
        Arrays.stream(motion.routes().sweeps()).forEach(message::addRouteSweeps);
        Arrays.stream(motion.routes().lengths()).forEach(message::addRouteLengths);
        for (TrackingAlarm each : motion.alarms()) {
            message.addAlarmsBuilder()
                    .setProbes(each.probes())
                    .setListed(each.listed())
                    .setUsualSurprise(each.alarm().usual())
                    .setAlarmLevel(each.alarm().level());
        }
        return message.build();
    }

    static StoredSurvey decode(Shape shape, Schema.Survey survey) {
        Spreads spreads = spreads(survey);
        return new StoredSurvey(
                shape.beams(),
                survey.getLevels().toByteArray(),
                new StoredSurvey.Scale(survey.getCentreDb(), survey.getStepDb()),
                unboxed(survey.getEastDmList()),
                unboxed(survey.getNorthDmList()),
                survey.hasNoiseFloorDb()
                        ? Require.finite("the survey's noise_floor_db", survey.getNoiseFloorDb())
                        : Double.NaN,
                spreads,
                survey.hasMotion()
                        ? decode(survey.getMotion())
                        : Motion.usual(Routes.NONE, Motion.DEFAULT_INTERVAL_S, spreads),
                new StoredSurvey.Alarm(survey.getUsualSurprise(), survey.getAlarmLevel()));
    }

    private static Spreads spreads(Schema.Survey survey) {
        Spreads usual =
                new Spreads(survey.getPositionM(), survey.getShapeDb(), survey.getOffsetDb(), survey.getNoiseDb());
        return survey.hasDropDb()
                ? new Spreads(usual.positionM(), usual.shapeDb(), usual.offsetDb(), usual.noiseDb(), survey.getDropDb())
                : usual;
    }

    private static Motion decode(Schema.Motion motion) {
        Routes routes = new Routes(unboxed(motion.getRouteSweepsList()), unboxed(motion.getRouteLengthsList()));
        List<TrackingAlarm> alarms = motion.getAlarmsList().stream()
                .map(each -> new TrackingAlarm(
                        each.getProbes(),
                        each.getListed(),
                        new StoredSurvey.Alarm(each.getUsualSurprise(), each.getAlarmLevel())))
                .toList();
        return new Motion(
                routes, motion.getIntervalS(), motion.getWander(), motion.getNearby(), motion.getLevelDb(), alarms);
    }

    private static int[] unboxed(List<Integer> values) {
        return values.stream().mapToInt(Integer::intValue).toArray();
    }
}
