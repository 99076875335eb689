cmake_minimum_required(VERSION 3.16)
project(birkhoff_examples CXX)

find_package(Birkhoff 0.1 REQUIRED)

foreach(example sample_poset own_chain audit_sampler)
  add_executable(${example} ${example}.cc)
  target_link_libraries(${example} Birkhoff::birkhoff)
endforeach()
