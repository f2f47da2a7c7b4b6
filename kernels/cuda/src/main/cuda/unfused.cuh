// The steps between cuBLAS products. Activations are row-major in global memory, with a row for
// each token of each pass, and the passes of one launch are a stretch of the list that shares a network.
#pragma once

#include "pass.cuh"

// A block for each pass, a thread for each column.
extern "C" __global__ void embedTokens(Model model, char* mailboxes, PassList* list, int first, float* tokens) {
    const PassList::Entry entry = list->at(first + blockIdx.x);
    const Pass pass(model, Mailbox::of(model, mailboxes, entry.user), entry.number);
    const Network network = pass.network(model);
    const int beam = pass.beam();
    float* column = tokens + blockIdx.x * model.tokens() * model.width + beam;
    for (int token = 0; token < model.channels; ++token) {
        column[token * model.width] = beam < model.beams ? network.channel(token, pass.level, pass.isProbed()) : 0;
    }
    column[model.channels * model.width] = network.location(beam, pass.x, pass.y);
    column[(model.channels + 1) * model.width] = network.cls(beam);
}

// A block for each row, a thread for each column.
extern "C" __global__ void normalizeRows(Model model, const float* tokens, float* normed) {
    const int index = blockIdx.x * model.width + threadIdx.x;
    const float mean = blockReduce<Sum>(tokens[index]) / model.beams;
    const float centred = Pass::beam() < model.beams ? tokens[index] - mean : 0;
    normed[index] = centred * rsqrtf(blockReduce<Sum>(centred * centred) / model.beams + kNormEpsilon);
}

// A block for each row, a thread for each token and more up to a whole warp.
extern "C" __global__ void softmaxRows(Model model, float* logits) {
    const int token = threadIdx.x;
    float* row = logits + blockIdx.x * model.tokens();
    const float logit = token < model.tokens() ? row[token] : -INFINITY;
    const float power = expf(logit - blockReduce<Max>(logit));
    const float total = blockReduce<Sum>(power);
    if (token < model.tokens()) {
        row[token] = power / total;
    }
}

// A block for each row.
extern "C" __global__ void addBias(float* rows, const float* bias, int columns, int thenRelu) {
    float* row = rows + blockIdx.x * columns;
    for (int column = threadIdx.x; column < columns; column += blockDim.x) {
        const float sum = row[column] + bias[column];
        row[column] = thenRelu ? relu(sum) : sum;
    }
}

// Applies the head to the tokens of each pass, which leaves one row. A block for each pass.
extern "C" __global__ void mixTokens(Model model, const float* head, const float* rows, float* mixed, int columns) {
    const float* ofPass = rows + blockIdx.x * model.tokens() * columns;
    for (int column = threadIdx.x; column < columns; column += blockDim.x) {
        float sum = 0;
        for (int token = 0; token < model.tokens(); ++token) {
            sum += head[token] * ofPass[token * columns + column];
        }
        mixed[blockIdx.x * columns + column] = sum;
    }
}

// A block for each pass, a thread for each column.
extern "C" __global__ void reportOutputs(Model model, char* mailboxes, PassList* list, int first,
                                         const float* outputs) {
    const PassList::Entry entry = list->at(first + blockIdx.x);
    Mailbox& mailbox = Mailbox::of(model, mailboxes, entry.user);
    const Pass pass(model, mailbox, entry.number);
    pass.report(model, outputs[blockIdx.x * model.width + pass.beam()], mailbox);
}
