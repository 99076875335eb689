#pragma once

#include <random>
#include <string>
#include <string_view>

namespace birkhoff::fuzz {

// Makes one random change to a byte, a word, a line or a bracketed group. It may borrow from
// `other`.
void Mutate(std::string& text, std::string_view other, std::mt19937& random);

}  // namespace birkhoff::fuzz
