// Counts and samples the order ideals of a poset: the ways to be partly dressed.
#include <birkhoff/birkhoff.h>

#include <iostream>

int main() {
  // An edge {u, v} means that u comes before v.
  const birkhoff::Graph clothes{.labels = {"socks", "trousers", "shoes", "belt"},
                                .edges = {{0, 2}, {1, 2}, {1, 3}}};
  const birkhoff::Problem ideals({.family = "poset", .graph = clothes});
  std::cout << birkhoff::Count(ideals) << " ideals\n";

  const birkhoff::Sampler sampler(ideals, {.seed = 1});
  sampler.Draw(/*first=*/0, /*count=*/5, [&](const birkhoff::Sample& sample) {
    std::cout << ideals.ToJson(sample.object) << '\n';
  });

  try {
    const birkhoff::Graph cycle{.labels = {"hen", "egg"}, .edges = {{0, 1}, {1, 0}}};
    birkhoff::Count(birkhoff::Problem({.family = "poset", .graph = cycle}));
  } catch (const birkhoff::InputError& error) {
    std::cout << "refused: " << error.what() << '\n';
  }
}
