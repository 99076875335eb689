// Audits two shuffles of four cards: that of Fisher and Yates, and a plausible mistake.
#include <birkhoff/birkhoff.h>

#include <iostream>
#include <random>
#include <utility>

namespace {

// The mistake is to swap each card with any card, rather than with one that is not yet placed.
birkhoff::Object Shuffle(bool mistaken, std::mt19937_64& random) {
  birkhoff::Object cards = {1, 2, 3, 4};
  for (int i = 0; i < 4; ++i) {
    std::swap(cards[i], cards[std::uniform_int_distribution(mistaken ? 0 : i, 3)(random)]);
  }
  return cards;
}

}  // namespace

int main() {
  const birkhoff::Problem permutations({.family = "permutation", .sizes = {4}});
  std::mt19937_64 random(1);
  for (const bool mistaken : {false, true}) {
    birkhoff::Auditor auditor(permutations, {.alpha = 0.001});
    for (int i = 0; i < 10000; ++i) auditor.Add(Shuffle(mistaken, random));
    const birkhoff::Report report = auditor.Conclude();
    std::cout << (mistaken ? "The mistake: " : "Fisher and Yates: ")
              << birkhoff::NameOf(report.verdict) << '\n';
    if (mistaken) std::cout << birkhoff::ReportAsTable(report);
  }
}
