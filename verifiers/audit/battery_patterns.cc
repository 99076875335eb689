// The battery's statistics of the tiles, and of an object beside its own images.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "verifiers/audit/battery.h"
#include "verifiers/audit/bits.h"
#include "verifiers/audit/mix.h"
#include "verifiers/audit/rank_law.h"

namespace birkhoff::audit {
namespace {

using Heights = std::vector<int32_t>;

constexpr size_t kMostKinds = 8, kQuarters = 4, kLandmarks = 4, kMostImages = 12;
constexpr size_t kMostEntries = 320;
constexpr int32_t kNearEchoes = 128;

// Each mark of an object adds 1 or -1 to one coordinate, so shared marks bring two sketches close.
void Mark(uint64_t hash, int64_t* sketch) {
  sketch[hash / 2 % kSketchSize] += 2 * static_cast<int64_t>(hash % 2) - 1;
}

void MarkEntries(const Object& object, int64_t* sketch) {
  for (size_t i = 0; i < object.size(); ++i) Mark(Mix(i, object[i]), sketch);
}

// By vertex, the distances to a few vertices, each as far as can be from those before.
std::vector<std::vector<int32_t>> DistancesToLandmarks(const PlaneGraph& graph) {
  std::vector<Network::Tie> ties;
  for (const Edge& edge : graph.edges()) ties.push_back({edge.u, edge.v});
  const Network network(graph.vertices(), ties);
  std::vector<std::vector<int32_t>> all(kLandmarks,
                                        std::vector(graph.vertices(), Network::kUnseen));
  for (const std::vector<int32_t>& component : ComponentsOf(network)) {
    int32_t landmark = component.back();
    for (size_t k = 0; k < kLandmarks; ++k) {
      network.Walk(landmark, all[k]);
      landmark = std::ranges::max(component, {}, [&](int32_t v) {
        int32_t nearest = all[0][v];
        for (size_t j = 1; j <= k; ++j) nearest = std::min(nearest, all[j][v]);
        return nearest;
      });
    }
  }
  return all;
}

// Each place's orbit, by one of its members.
std::vector<int32_t> Orbits(const std::vector<std::vector<int32_t>>& images) {
  std::vector<int32_t> orbits(images[0].size(), -1), open;
  for (int32_t start = 0; start < std::ssize(orbits); ++start) {
    for (open = {start}; !open.empty();) {
      const int32_t place = open.back();
      open.pop_back();
      if (orbits[place] >= 0) continue;
      orbits[place] = start;
      for (const std::vector<int32_t>& image : images) open.push_back(image[place]);
    }
  }
  return orbits;
}

}  // namespace

void Battery::NameSketch(const std::string& group) {
  for (int k = 0; k < kSketchSize; ++k) {
    Name(fmt::format("number {} of the {}", k + 1, group), group, /*series=*/false,
         Statistic::Role::kSketch);
  }
}

void Battery::AddKinds(const Model& model) {
  const int64_t tiles = model.TileCount();
  std::vector<std::string_view> kinds;
  std::vector<uint8_t> cells(tiles);  // kind * kQuarters + quarter
  for (int32_t tile = 0; tile < tiles; ++tile) {
    const std::string_view kind = model.tiles()->TileAt(tile).kind;
    const size_t k = std::ranges::find(kinds, kind) - kinds.begin();
    if (k == kinds.size() && k < kMostKinds) kinds.push_back(kind);
    cells[tile] = std::min(k, kMostKinds - 1) * kQuarters + tile * kQuarters / tiles;
  }
  Begin([cells, count = kinds.size()](const Specimen& x, const Heights&, int64_t* values) {
    int64_t* by_cell = values + count;
    for (const int32_t tile : x.tiles) ++by_cell[cells[tile]];
    for (size_t cell = 0; cell < count * kQuarters; ++cell)
      values[cell / kQuarters] += by_cell[cell];
  });
  for (const std::string_view kind : kinds) {
    Name(fmt::format("the number of '{}' tiles", kind), "kinds of tile", kind == kinds[0]);
  }
  for (size_t cell = 0; cell < kinds.size() * kQuarters; ++cell) {
    Name(fmt::format("the number of '{}' tiles in quarter {}", kinds[cell / kQuarters],
                     cell % kQuarters + 1),
         "kinds of tile by quarter");
  }
}

// A bare graph names no directions. But an edge leads towards a far vertex, away from it, or
// neither, and the products of these signs for two far vertices tell the directions of a grid
// apart.
void Battery::AddEdges(const DimerView& view) {
  constexpr size_t kPairs = kLandmarks * (kLandmarks + 1) / 2;
  const std::vector<std::vector<int32_t>> distances = DistancesToLandmarks(view.graph);
  std::vector<std::array<int8_t, kPairs>> products;
  for (const Edge& edge : view.graph.edges()) {
    const auto sign = [&](size_t k) { return distances[k][edge.v] - distances[k][edge.u]; };
    int8_t* next = products.emplace_back().data();
    for (size_t i = 0; i < kLandmarks; ++i) {
      for (size_t j = 0; j <= i; ++j) *next++ = static_cast<int8_t>(sign(i) * sign(j));
    }
  }
  std::vector<int64_t> logs;
  for (const mpq_class& weight : view.weights) logs.push_back(std::llround(1e3 * Log(weight)));
  Begin([products, logs](const Specimen& x, const Heights&, int64_t* values) {
    for (const int32_t edge : x.tiles) {
      for (size_t k = 0; k < kPairs; ++k) values[k] += products[edge][k];
      if (!logs.empty()) values[kPairs] += logs[edge];
    }
  });
  for (size_t k = 0; k < kPairs; ++k) {
    Name(fmt::format("the edges' lean in direction {}", k + 1), "directions", /*series=*/k == 3);
  }
  if (!logs.empty()) Name("1000 log weight of the edges", "weight");
}

// Matched edges crowd round a face, or round two neighbours, where they could be flipped.
void Battery::AddFaces(const PlaneGraph& graph) {
  Begin([&graph](const Specimen& x, const Heights&, int64_t* values) {
    std::vector<int64_t> matched(graph.faces());
    for (const int32_t edge : x.tiles) {
      for (const Face f : {graph.left_of(2 * edge), graph.left_of(2 * edge + 1)}) {
        if (!graph.is_outer(f)) values[0] += matched[f]++;
      }
    }
    for (int32_t edge = 0; edge < std::ssize(graph.edges()); ++edge) {
      values[1] += matched[graph.left_of(2 * edge)] * matched[graph.left_of(2 * edge + 1)];
    }
  });
  Name("the pairs of matched edges on one face", "moves");
  Name("the pairs of matched edges on neighbouring faces", "moves", /*series=*/true);
}

// Coins that are used twice show as tiles that come together at a fixed distance in the numbering.
void Battery::AddEchoes(int32_t tiles) {
  std::vector<int32_t> shifts;
  for (uint32_t shift = 1; shift < tiles;
       shift += shift < kNearEchoes ? 1 : std::bit_floor(shift) / 2) {
    shifts.push_back(shift);
  }
  Begin([shifts, tiles](const Specimen& x, const Heights&, int64_t* values) {
    Bits bits(tiles);
    for (const int32_t tile : x.tiles) bits.Set(tile);
    Bits later = bits;
    for (size_t k = 0; k < shifts.size(); ++k) {
      later.ShiftDown(shifts[k] - (k > 0 ? shifts[k - 1] : 0));
      values[k] = Distance(bits, later);
    }
  });
  for (const int32_t shift : shifts) {
    Name(fmt::format("the number of tiles that are unlike the one {} later", shift), "echoes",
         /*series=*/false, Statistic::Role::kMinor);
  }
}

void Battery::AddSketch() {
  Begin([](const Specimen& x, const Heights&, int64_t* values) {
    for (const int32_t tile : x.tiles) Mark(Mix(tile), values);
    if (x.tiles.empty()) MarkEntries(x.object, values);
  });
  NameSketch("sketch");
}

// An object and its images have one symmetric sketch.
void Battery::AddImages(Symmetries symmetries) {
  const size_t count = symmetries.images.size();
  if (count == 0) return;
  std::vector<int32_t> orbits = Orbits(symmetries.images);
  Begin([orbits = std::move(orbits), symmetries = std::move(symmetries)](
            const Specimen& x, const Heights&, int64_t* values) {
    const std::vector<int32_t> numbers = symmetries.values(x);
    for (const std::vector<int32_t>& image : symmetries.images) {
      int64_t distance = 0;
      for (size_t i = 0; i < image.size(); ++i)
        distance += std::abs(numbers[i] - numbers[image[i]]);
      *values++ = distance;
    }
    for (size_t i = 0; i < numbers.size(); ++i) {
      if (numbers[i] != 0) Mark(Mix(orbits[i], numbers[i]), values);
    }
  });
  for (size_t k = 0; k < count; ++k) {
    Name(fmt::format("the distance to image {}", k + 1), "images", /*series=*/k < 2);
  }
  NameSketch("symmetric sketch");
}

// With no tiles to count, each entry is compared, and each of the first image's.
void Battery::AddImages(const Definition& definition, size_t entries) {
  const size_t slots = std::clamp<size_t>(entries, 1, kMostEntries);
  Begin([&definition, slots](const Specimen& x, const Heights&, int64_t* values) {
    const std::vector<Object> images = definition.Images(x.object);
    int64_t *sketch = values + kMostImages, *by_slot = sketch + kSketchSize;
    MarkEntries(x.object, sketch);
    for (size_t k = 0; k < images.size(); ++k) {
      MarkEntries(images[k], sketch);
      if (k >= kMostImages) continue;
      for (size_t i = 0; i < x.object.size(); ++i) values[k] += x.object[i] != images[k][i] ? 1 : 0;
    }
    for (size_t i = 0; i < x.object.size(); ++i) {
      by_slot[i % slots] += x.object[i];
      if (!images.empty()) by_slot[slots + i % slots] += images[0][i];
    }
  });
  for (size_t k = 0; k < kMostImages; ++k) {
    Name(fmt::format("the distance to image {}", k + 1), "images");
  }
  NameSketch("symmetric sketch");
  for (size_t k = 0; k < 2 * slots; ++k) {
    const size_t i = k % slots + 1;
    const std::string name = entries > slots ? fmt::format("entries {}, {}, ...", i, i + slots)
                                             : fmt::format("entry {}", i);
    Name(k < slots ? name : name + " of image 1", "entries", /*series=*/false,
         Statistic::Role::kMinor);
  }
}

}  // namespace birkhoff::audit
