#pragma once
#include <cstdio>
#include <cstdlib>
#include <ctime>
#define tune(name, value)                                                \
  ([] {                                                                  \
    static const double v = getenv(name) ? atof(getenv(name)) : (value); \
    return v;                                                            \
  }())
#define TRACE(what, value)                                                                         \
  do {                                                                                             \
    if (getenv("TRACE")) fprintf(stderr, "%7.2f %s %.0f\n", clock() / 1e6, what, (double)(value)); \
  } while (0)
