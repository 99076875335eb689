// Birkhoff's public interface. Each header below is the manual of its part.
//
//   #include <birkhoff/birkhoff.h>
//
//   const birkhoff::Problem box({.family = "box", .sizes = {3, 3, 3}});
//   birkhoff::Count(box);  // 980
//   birkhoff::Sampler(box, {.seed = 1}).Draw(0, 10, [&](const birkhoff::Sample& sample) {
//     std::cout << box.ToJson(sample.object) << '\n';
//   });
#pragma once

#if __cplusplus < 202002L
#error "Birkhoff needs C++20: compile with -std=c++20"
#endif

// Limits, failures and the version.
#include "src/base/budget.h"
#include "src/base/error.h"
#include "src/base/version.h"

// Stating a problem; counting, listing, sampling, viewing and drawing its objects.
#include "src/api/describe.h"
#include "src/api/problem.h"
#include "src/api/sampler.h"
#include "src/formats/regions/polygons.h"
#include "src/render/picture.h"
#include "src/spec/object.h"
#include "src/spec/spec.h"
#include "src/views/view.h"

// Coupling from the past for a chain of one's own.
#include "src/methods/cftp/driver.h"
#include "src/random/coins.h"
#include "src/random/exact.h"

// Testing samplers: anybody's, and Birkhoff's.
#include "verifiers/audit/auditor.h"
#include "verifiers/report/writers.h"
#include "verifiers/verify.h"
