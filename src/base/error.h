// Every failure that a user can cause is one of these exceptions. The message names the cause,
// with the file and line where there is one, and starts in lower case.
#pragma once

#include <stdexcept>

namespace birkhoff {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Bad usage or input, or nothing to sample. The command exits with status 2.
class InputError : public Error {
 public:
  using Error::Error;
};

// A size, memory, precision or time limit. The command exits with status 3.
class LimitError : public Error {
 public:
  using Error::Error;
};

// The deadline passed or the user interrupted. Trying another method would not help.
class Stopped : public LimitError {
 public:
  using LimitError::LimitError;
};

}  // namespace birkhoff
