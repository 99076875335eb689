// The readers, as the fuzzer calls them. Each must refuse a file with one of our errors, or return
// something that keeps the promises of its header; if not, these throw std::logic_error.
#pragma once

#include <random>

#include "src/formats/text/file.h"
#include "src/formats/text/notes.h"

namespace birkhoff::fuzz {

// `random` picks the options, and what the file is meant to hold.
void ReadGraphs(const File& file, std::mt19937& random, Notes& notes);
void ReadRegion(const File& file, std::mt19937& random, Notes& notes);
void ReadTriangles(const File& file, std::mt19937& random, Notes& notes);
void ReadInequalities(const File& file, std::mt19937& random, Notes& notes);
void ReadWeights(const File& file, std::mt19937& random, Notes& notes);
void ReadSamples(const File& file, std::mt19937& random, Notes& notes);
void ReadPacked(const File& file, std::mt19937& random, Notes& notes);
void ReadSavedStatistics(const File& file, std::mt19937& random, Notes& notes);

}  // namespace birkhoff::fuzz
