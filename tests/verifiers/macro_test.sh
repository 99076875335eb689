#!/usr/bin/env bash
# Takes two audit tests, which must fail: one of a flawed sampler, and one with too few samples.
"$1"
flawed=$?
"$2"
few=$?
[[ $flawed == 1 && $few == 4 ]]
