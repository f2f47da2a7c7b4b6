// What the host asks and the device answers for one user. Question and answer share a record, so
// one copy each way serves any call. Mailboxes.java is the other side of this file.
#pragma once

#include "model.cuh"

// A spent beam was probed, but its report was lost.
enum { kUnmeasured = -1, kSpent = -2 };

struct alignas(8) Reading {
    float level;  // the scaled power; 0 where unmeasured
    int rank;     // among the measured beams, or kUnmeasured, or kSpent

    __device__ bool isMeasured() const { return rank >= 0; }
};

// A Reading for each beam follows it, and then the rows, each with a float for each beam.
struct alignas(8) Mailbox {
    enum Row { kMeanDb, kVarianceDb2, kLogDeterminants, kScores, kRows };

    float x, y;  // scaled
    float maskAlphaDb, maskBeta, margin;
    int measuredCount;
    int awaitsShortlist;  // else the host has listed the candidates
    int winner;

    __device__ static Mailbox& of(const Model& model, char* mailboxes, int user) {
        const int bytes = sizeof(Mailbox) + model.beams * (sizeof(Reading) + kRows * sizeof(float));
        return *reinterpret_cast<Mailbox*>(mailboxes + user * bytes);
    }

    // Threads past the last beam see an unmeasured one.
    __device__ Reading reading(const Model& model, int beam) const {
        return beam < model.beams ? reinterpret_cast<const Reading*>(this + 1)[beam] : Reading{0.0f, kUnmeasured};
    }

    __device__ float& at(const Model& model, Row row, int beam) {
        Reading* afterReadings = reinterpret_cast<Reading*>(this + 1) + model.beams;
        return reinterpret_cast<float*>(afterReadings)[row * model.beams + beam];
    }
};
