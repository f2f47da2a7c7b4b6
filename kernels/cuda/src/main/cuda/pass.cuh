// The two ends of a forward pass: what goes into the network, and what its output means. A block
// serves one pass, and thread i stands for beam i.
#pragma once

#include "list.cuh"
#include "mailbox.cuh"
#include "threads.cuh"

struct Pass {
    int number;
    float x, y;
    int probedCount;  // with the candidate

    // Of this thread's beam.
    float level;
    int rank;  // among the probed beams, where the candidate comes last
    bool wasMeasured;

    __device__ Pass(const Model& model, const Mailbox& mailbox, int number) : number(number) {
        const Reading reading = mailbox.reading(model, beam());
        x = mailbox.x;
        y = mailbox.y;
        probedCount = mailbox.measuredCount + (number >= 0 ? 1 : 0);
        level = number == kMeanPass ? reading.level : 0.0f;  // the variance network never sees a value
        rank = isCandidate() ? mailbox.measuredCount : reading.rank;
        wasMeasured = reading.isMeasured();
    }

    __device__ static int beam() { return threadInBlock(); }
    __device__ bool isCandidate() const { return beam() == number; }
    __device__ bool isProbed() const { return rank >= 0; }

    __device__ Network network(const Model& model) const {
        const int index = 2 * min(probedCount, model.lastPair) + (number == kMeanPass ? 0 : 1);
        return {model, index * model.networkSize};
    }

    // Turns the network's output for this thread's beam into a mean, a variance or a log-determinant.
    // The host puts the measured values into the mean.
    __device__ void report(const Model& model, float output, Mailbox& mailbox) const {
        const bool isBeam = beam() < model.beams;
        const float meanDb = model.rsrpOffsetDb + model.rsrpScaleDb * output;
        const float varianceDb2 = (softplus(output) + model.varianceFloor) * model.rsrpScaleDb * model.rsrpScaleDb;
        if (number >= 0) {
            const float logDeterminant = blockReduce<Sum>(isBeam && !isProbed() ? logf(varianceDb2) : 0.0f);
            if (isCandidate()) {
                mailbox.at(model, Mailbox::kLogDeterminants, number) = logDeterminant;
            }
        } else if (isBeam && number == kMeanPass) {
            // Not fmaxf, which would hide a NaN.
            mailbox.at(model, Mailbox::kMeanDb, beam()) = meanDb < model.rsrpFloorDb ? model.rsrpFloorDb : meanDb;
        } else if (isBeam) {
            mailbox.at(model, Mailbox::kVarianceDb2, beam()) = wasMeasured ? 0.0f : varianceDb2;
        }
    }
};
